// The flow check. Taint estimates where a secret may have gone; only a second run can confirm that it has.
import { laneMask, type Machine, type MachineEvent, type Monitor, type Step } from '../../machine';
import type { Check, CheckContext } from '../../debugger';
import { byteAddresses, secrecyOf } from '../other-runs/marked';
import { type RepeatableStep, repeatable } from '../other-runs/twin';
import { CoreTaint } from './core-taint';
import { DeviceTaint } from './device-taint';
import { SecondRuns } from './second-runs';
import { location, register, Taint, TAINT } from './taint';

export class FlowMonitor implements Monitor {
  readonly taint: Taint;
  readonly secondRuns: SecondRuns;
  private readonly devices: DeviceTaint;
  private readonly cores: readonly CoreTaint[];
  private taken: RepeatableStep | undefined;

  constructor(private readonly context: CheckContext) {
    const { machine, program } = context;
    this.taint = new Taint(machine);
    this.secondRuns = new SecondRuns(context, secrecyOf(program));
    this.devices = new DeviceTaint(machine, this.taint);
    this.cores = machine.cores.map((core) => new CoreTaint(core, this.taint, this.devices));
  }

  start(): void {
    const { secrets } = secrecyOf(this.context.program);
    if (secrets.length === 0) {
      const message = 'Nothing is marked secret. Add .secret and a label or a register, such as 0:$t0.';
      this.context.report({ rule: 'SECRET', message, key: 'SECRET', premise: true });
    }
    for (const secret of secrets) {
      if (secret.kind === 'register') this.taint.set(register(secret.core, secret.register), TAINT.data);
      else for (const at of byteAddresses(secret)) this.taint.set(location('memory', at), TAINT.data, laneMask(at, 1));
    }
    this.secondRuns.start();
  }

  intervened(repeat?: (machine: Machine) => void): void {
    this.taint.forgetEdges();
    if (repeat) this.secondRuns.repeat(repeat);
  }

  before(step: Step): void {
    this.taken = repeatable(this.context.machine, step);
    const { kind, unit } = this.taken.component;
    this.devices.before();
    if (kind === 'core') this.cores[unit]!.before();
  }

  after(step: Step, events: readonly MachineEvent[]): void {
    const { kind, unit } = this.context.machine.componentOf(step);
    const at = kind === 'core' ? this.context.machine.cores[unit]!.plan.fetchAddress : undefined;
    this.taint.forgetEdges();
    if (kind === 'core') this.cores[unit]!.after(events);
    for (const event of events) if (event.type === 'drain') this.cores[unit]!.drain(event);
    this.devices.follow(events);
    this.secondRuns.follow(this.taken!, events, at);
  }
}

export const FLOW: Check<FlowMonitor> = {
  name: 'flow',
  samplesValues: true,
  needs: () => ({ reduction: 'none', caches: false }),
  monitor: (context) => new FlowMonitor(context),
};

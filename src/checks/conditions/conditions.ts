// The software conditions of Cohen, Paul and Schmaltz, under which caches and the MMU cannot be seen.
import {
  CAUSE,
  completesDespite,
  type Core,
  FETCH_RIGHTS,
  type FieldArray,
  isAccess,
  type MachineEvent,
  type Monitor,
  pageOf,
  type Space,
  SPR,
  type Step,
  wordAddress,
  writesSpr,
} from '../../machine';
import { hexWord, located } from '../../toolchain';
import { type Check, type CheckContext, formatValue, siteOf } from '../../debugger';
import { CodeWords } from '../code-words';
import { placeOf } from '../places';
import { Translations } from './translations';

const MODE = { cached: 1, uncached: 2 } as const;

class ConditionMonitor implements Monitor {
  private readonly code: CodeWords;
  private readonly translations: Translations;
  /** By cache line: the modes in which it has been used. */
  private readonly modes: Space;
  /** By core: how many of its buffered stores, from the oldest, end with the last one made in user mode. */
  private readonly userStores: FieldArray;

  constructor(private readonly context: CheckContext) {
    const { state, cores } = context.machine;
    this.code = new CodeWords(context.names);
    this.translations = new Translations(context);
    this.modes = state.space(2 ** 30);
    this.userStores = state.array(cores.length);
  }

  before(step: Step): void {
    const { machine } = this.context;
    const { kind, unit } = machine.componentOf(step);
    if (kind !== 'core') return;
    const core = machine.cores[unit]!;
    const { instruction, causes, fetchAddress, virtual, physical, dataRights, word } = core.plan;
    if (instruction === undefined || !completesDespite(causes)) return;
    if (writesSpr(instruction, word, SPR.pto, SPR.asid)) this.testSwitch(core);
    if (!core.inUserMode) return;
    this.translations.use(core, core.pc, fetchAddress, FETCH_RIGHTS);
    if (isAccess(instruction)) this.translations.use(core, virtual, physical, dataRights);
  }

  after(step: Step, events: readonly MachineEvent[]): void {
    const { machine } = this.context;
    const { kind, unit } = machine.componentOf(step);
    for (const event of events) this.follow(event);
    if (kind === 'core' && machine.cores[unit]!.inUserMode) this.translations.enteredUserMode(machine.cores[unit]!);
  }

  private follow(event: MachineEvent): void {
    const { machine, names, report } = this.context;
    if (event.type === 'dma' && event.write && this.code.has(event.address)) {
      const message = `${event.device} writes over the instruction ${placeOf(names, event.address)}.`;
      report({ rule: 'CODE', message, ...names.lineAt(event.address), key: `CODE ${event.device}` });
    }
    const core = 'core' in event ? machine.cores[event.core] : undefined;
    if (core === undefined) return;
    switch (event.type) {
      case 'execute':
        return this.testFetch(core, event.address);
      case 'load':
        return this.testMode(core, event.address, event.uncached);
      case 'store':
        this.testMode(core, event.address, event.uncached);
        this.testCodeStore(core, event.address, formatValue(event.value));
        if (!event.buffered) this.translations.written(core, event.address);
        else if (core.inUserMode) this.userStores.set(core.unit, core.buffer.length);
        return;
      case 'drain':
        if (event.position < this.userStores.get(core.unit))
          this.userStores.set(core.unit, this.userStores.get(core.unit) - 1);
        return this.translations.written(core, event.address);
      case 'rmw':
        this.testMode(core, event.address, event.uncached);
        if (event.found !== event.expected) return;
        this.testCodeStore(core, event.address, formatValue(event.value));
        return this.translations.written(core, event.address);
      case 'service-access':
        for (let word = wordAddress(event.address); word < event.address + event.size; word += 4) {
          this.testMode(core, word, false);
          if (event.write) this.testCodeStore(core, word, 'input');
        }
        return;
      case 'walk-mark':
      case 'walk-extend':
        return this.testMode(core, event.address, false, true);
      case 'interrupt':
        if (event.causes & CAUSE.mal) this.reportMisaligned(core, event.virtual);
        return;
      default:
    }
  }

  private reportBreach(rule: string, core: Core, sentence: (place: string) => string): void {
    const { names, program, report } = this.context;
    const site = siteOf(program, core);
    const message = `Core ${core.unit} ${sentence(placeOf(names, site))}`;
    report({ rule, message, ...names.lineAt(site), key: `${rule} ${core.unit} ${site}` });
  }

  private testFetch({ unit }: Core, address: number): void {
    const { names, report } = this.context;
    if (this.code.has(address)) return;
    const message = `Core ${unit} executes ${names.address(address)}, which is outside the program's code.`;
    report({ rule: 'FETCH', message, ...located(names.labelAround(address)), key: `FETCH ${unit} ${pageOf(address)}` });
  }

  private testCodeStore(core: Core, address: number, value: string): void {
    if (!this.code.has(address)) return;
    const victim = placeOf(this.context.names, address);
    this.reportBreach(
      'CODE',
      core,
      (place) =>
        `stores ${value} ${place} over the instruction ${victim}. Other cores go on running the old one until the store leaves the buffer.`,
    );
  }

  private testMode(core: Core, address: number, uncached: boolean, isByMmu = false): void {
    const { program, names, report } = this.context;
    const { caches, line } = program.image.config;
    if (caches === 'off' || names.isPort(address)) return;
    const index = Math.floor((address >>> 0) / line);
    const modes = this.modes.get(index) | (uncached ? MODE.uncached : MODE.cached);
    this.modes.set(index, modes);
    if (modes !== (MODE.cached | MODE.uncached)) return;
    const [now, earlier] = uncached ? ['past the cache', 'through a cache'] : ['through its cache', 'past the caches'];
    const sentence = (place: string): string =>
      `uses ${names.address(address)} ${now} ${place}, and its line has been used ${earlier}. Memory and the caches may then disagree.`;
    if (!isByMmu) this.reportBreach('MIXED', core, sentence);
    else
      report({ rule: 'MIXED', message: `Core ${core.unit} ${sentence('in a walk')}`, key: `MIXED ${core.unit} walk` });
  }

  private testSwitch(core: Core): void {
    if (this.userStores.get(core.unit) === 0) return;
    this.reportBreach(
      'SWITCH',
      core,
      (place) =>
        `changes address space ${place} while a store of the old one is still in its buffer. Put mfence before it.`,
    );
  }

  private reportMisaligned(core: Core, virtual: number): void {
    const { instruction } = core.plan;
    if (instruction)
      return this.reportBreach(
        'ALIGN',
        core,
        (place) => `uses ${hexWord(virtual)} ${place}, which is not aligned for ${instruction.name}.`,
      );
    const message = `Core ${core.unit} has jumped to ${hexWord(virtual)}, which is not a multiple of 4.`;
    this.context.report({ rule: 'ALIGN', message, key: `ALIGN ${core.unit} ${virtual}` });
  }
}

export const CONDITIONS: Check = {
  name: 'conditions',
  monitor: (context) => new ConditionMonitor(context),
  // Without translation every rule is about one access alone, and in user mode the search reduces no access anyway.
  needs: () => ({ reduction: 'all', caches: false }),
};

// Ghost statements run atomically with the next real step of their core, as in chapter 6 of Schmaltz's thesis.
import { addressesAfter, completesDespite, type Core, type Monitor, type Step, translateByTables } from '../../machine';
import { type GhostData, type GhostStatement, lineName, located, readingsIn } from '../../toolchain';
import { type Check, type CheckContext, formatValue, listed } from '../../debugger';
import { evaluate, keyOf, NoValue, toWord, type Viewpoint } from './evaluate';
import { GHOST_BITS, GhostState } from './ghost-state';

const NO_GHOSTS: GhostData = { variables: [], statements: [] };
const MAX_SHOWN_KEYS = 8;

const shown = (value: bigint): string => (BigInt(toWord(value)) === value ? formatValue(Number(value)) : String(value));

export class AssertionMonitor implements Monitor {
  private readonly data: GhostData;
  private readonly ghosts: GhostState;
  private readonly byAddress = new Map<number, GhostStatement[]>();

  constructor(private readonly context: CheckContext) {
    this.data = context.program.checkData.ghost ?? NO_GHOSTS;
    this.ghosts = new GhostState(context.machine.state, this.data.variables);
    for (const statement of this.data.statements) {
      if (!this.byAddress.get(statement.address | 0)?.push(statement))
        this.byAddress.set(statement.address | 0, [statement]);
    }
  }

  /** Each integer, and the first entries of each map that are not 0. */
  values(): { name: string; value: string }[] {
    const { ghosts, data, context } = this;
    const keyText = (key: number): string =>
      Math.abs(key) < 0x1000
        ? String(key)
        : (context.names.labelAround(key) && context.names.address(key)) || formatValue(key);
    return data.variables.flatMap(({ name, isMap }, index) =>
      (isMap ? ghosts.keys(index, MAX_SHOWN_KEYS) : [0]).map((key) => ({
        name: isMap ? `${name}[${keyText(key)}]` : name,
        value: shown(ghosts.get(index, key)),
      })),
    );
  }

  start(): void {
    const { cores } = this.context.machine;
    this.data.variables.forEach(({ name, initial, file, line }, index) => {
      const target = { kind: 'ghost', index, text: name } as const;
      if (initial)
        this.run(cores[0]!, { address: 0, file, line, text: `the first value of ${name}`, target, value: initial });
    });
    for (const core of cores) this.runAtHalt(core);
  }

  before(step: Step): void {
    const core = this.coreOf(step);
    if (core?.plan.instruction && completesDespite(core.plan.causes)) this.runAt(core, core.plan.fetchAddress);
  }

  after(step: Step): void {
    const core = this.coreOf(step);
    // An eret back to a halt must not run that halt's statements a second time.
    if (core && core.plan.instruction?.kind !== 'eret') this.runAtHalt(core);
  }

  private coreOf(step: Step): Core | undefined {
    const { machine } = this.context;
    const { kind, unit } = machine.componentOf(step);
    return kind === 'core' ? machine.cores[unit] : undefined;
  }

  /** A halt is never a step, so its statements run as the core arrives. */
  private runAtHalt(core: Core): void {
    const { pc } = core;
    const address = core.inUserMode ? translateByTables(core.memory, core.pto, pc, 0) : pc;
    if (address === undefined || !this.byAddress.has(address) || !core.isRunning) return;
    const word = core.view(address);
    const instruction = core.isa.decode(word);
    const after = instruction ? addressesAfter(instruction, word, pc) : [];
    if (after.length === 1 && after[0] === pc) this.runAt(core, address);
  }

  private runAt(core: Core, address: number): void {
    this.byAddress.get(address)?.forEach((statement) => this.run(core, statement));
  }

  private run(core: Core, statement: GhostStatement): void {
    const { machine, report } = this.context;
    const { target, text, address } = statement;
    const at = located(statement);
    const viewpoint = { machine, core, ghosts: this.ghosts, translates: core.inUserMode };
    const key = (rule: string): string => `${rule} ${core.unit} ${address} ${at.line} ${text}`;
    try {
      const value = evaluate(statement.value, viewpoint);
      if (target === undefined) {
        if (value === 0n) report({ rule: 'ASSERT', ...at, key: key('ASSERT'), message: failure(statement, viewpoint) });
      } else if (!this.ghosts.set(target.index, keyOf(target, viewpoint), value)) {
        const message = `On ${lineName(at)} ${target.text} outgrows ${GHOST_BITS} bits. It keeps its old value, so later assertions may be wrong.`;
        report({ rule: 'LIMIT', ...at, key: key('LIMIT'), message, premise: true });
      }
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
      const message = `Core ${core.unit} cannot compute ${text} on ${lineName(at)}: ${error.message}.`;
      report({ rule: 'GHOST', ...at, key: key('GHOST'), message });
    }
  }
}

function failure({ text, value, remark, ...at }: GhostStatement, viewpoint: Viewpoint): string {
  const values = readingsIn(value).flatMap((reading) => {
    try {
      return `${reading.text} = ${shown(evaluate(reading, viewpoint))}`;
    } catch (error) {
      // An operand that `&&` skipped may have no value. It is left out of the message.
      if (error instanceof NoValue) return [];
      throw error;
    }
  });
  const given = values.length > 0 ? `, with ${listed([...new Set(values)])}` : '';
  const meaning = remark ? `: ${remark.replace(/\.$/, '')}` : '';
  return `Core ${viewpoint.core.unit} finds ${text} false on ${lineName(at)}${given}${meaning}.`;
}

export const ASSERTIONS: Check<AssertionMonitor> = {
  name: 'assertions',
  monitor: (context) => new AssertionMonitor(context),
  needs({ checkData: { ghost = NO_GHOSTS } }) {
    const readings = ghost.statements.flatMap(({ target, value }) => [
      ...(target ? readingsIn(target) : []),
      ...readingsIn(value),
    ]);
    const readsOthers = readings.some((reading) => reading.kind === 'register' && reading.core !== undefined);
    const readsMemory = readings.some(({ kind }) => kind === 'memory');
    return { reduction: readsOthers ? 'none' : readsMemory ? 'registers' : 'all', caches: false };
  },
};

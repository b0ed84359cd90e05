import { type Field, type FieldArray, type Machine, type MachineEvent, wordAddress } from '../../machine';
import { lineName, located, type Located, type Marked, type Secrecy, type Secret } from '../../toolchain';
import { type CheckContext, drawBelow, formatValue, listed, pcPlace, Player } from '../../debugger';
import { changeMarked, readMarked } from '../other-runs/marked';
import { type RepeatableStep, Twin, writtenWords } from '../other-runs/twin';

type Change = (word: number, salt: number) => number;

/** What each second run makes of a secret word. 0x40000000 is the least that overflows when doubled. */
const CHANGES: readonly Change[] = [
  (word) => ~word,
  ...[0, 1, -1, 0x40000000, 0x7fffffff, -0x80000000].map((value) => () => value),
  (_, salt) => drawBelow(2 ** 32, 1, salt) | 0,
];

/** A second run that has taken another path gets so many steps to finish, once the first has. */
const FINISHING_STEPS = 10_000;
/** Enough MMU steps for one instruction: a walk takes 5, and its fetch and its data need one each. */
const MAX_WALK_STEPS = 16;

const NO_EVENTS: readonly MachineEvent[] = [];
const printed = (events: readonly MachineEvent[]): string =>
  events.map((event) => (event.type === 'output' ? new TextDecoder().decode(event.bytes) : '')).join('');
const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);

/** The public places, by their index in `reported`. The file's `.public` locations follow in order. */
const SINK = { path: 0, output: 1, firstPublic: 2 } as const;

export interface SecondRun {
  readonly twin: Twin;
  /** 1 + the core that has taken another path, after which its steps no longer match the first run's; or 0. */
  readonly parted: Field;
}

/** Runs that start with other secrets and follow the same schedule. A difference in a public place is a flow. */
export class SecondRuns {
  readonly runs: readonly SecondRun[];
  /** 1 + the number of the first run that showed a flow, or 0. */
  readonly witness: Field;
  /** For the pc, the output and each public location: whether its flow has been reported. */
  private readonly reported: FieldArray;
  /** What each secret starts with in the first run. */
  private readonly firstWords: FieldArray;

  constructor(
    private readonly context: CheckContext,
    private readonly secrecy: Secrecy,
  ) {
    const { machine } = context;
    const { secrets, publics } = secrecy;
    const count = secrets.length === 0 ? 0 : secrets.every(({ other }) => other !== undefined) ? 1 : CHANGES.length;
    this.runs = Array.from({ length: count }, () => ({ twin: new Twin(machine), parted: machine.state.field() }));
    this.witness = machine.state.field();
    this.reported = machine.state.array(SINK.firstPublic + publics.length);
    this.firstWords = machine.state.array(secrets.length);
  }

  start(): void {
    this.secrecy.secrets.forEach((secret, number) =>
      this.firstWords.set(number, readMarked(this.context.machine, secret)),
    );
    this.runs.forEach(({ twin }, index) => {
      for (const secret of this.secrecy.secrets) {
        changeMarked(twin.machine, secret, (word, offset) => this.valueIn(index, secret, word, offset));
      }
    });
    this.finishIfFinal();
  }

  /** `key = -1 and 0:$t0 = 7`, for a long secret its first word. */
  secretsOf(index: number): string {
    const equations = this.secrecy.secrets.slice(0, 3).map((secret, number) => {
      const size = Math.min(secret.bytes, 4);
      const value = this.valueIn(index, secret, this.firstWords.get(number), 0) & (-1 >>> (32 - 8 * size));
      return `${secret.name} = ${formatValue(value)}${secret.bytes > 4 ? ', ...' : ''}`;
    });
    return listed(this.secrecy.secrets.length > 3 ? [...equations, 'more'] : equations);
  }

  repeat(intervention: (machine: Machine) => void): void {
    for (const { twin } of this.runs) intervention(twin.machine);
  }

  /** `at` is the address of the instruction, if the step was a core's. */
  follow(taken: RepeatableStep, events: readonly MachineEvent[], at: number | undefined): void {
    const { machine, names } = this.context;
    const { kind, unit } = taken.component;
    const line = names.lineAt(at);
    this.runs.forEach(({ twin, parted }, index) => {
      const repeated = kind === 'core' ? this.stepCore(twin, taken) : twin.repeat(taken);
      if (parted.get()) return;
      if (kind === 'core' && (repeated === undefined || machine.cores[unit]!.pc !== twin.machine.cores[unit]!.pc)) {
        parted.set(unit + 1);
        const other = repeated ? `to ${pcPlace(twin.machine.cores[unit]!, names)}` : 'cannot take this step';
        return this.report(
          index,
          SINK.path,
          `core ${unit}'s path`,
          `it goes to ${pcPlace(machine.cores[unit]!, names)} here, and ${other}`,
          line,
        );
      }
      this.compareOutput(index, printed(events), printed(repeated ?? NO_EVENTS), line);
      this.comparePublics(index, line, writtenWords([...events, ...(repeated ?? NO_EVENTS)]));
    });
    this.finishIfFinal();
  }

  private valueIn(index: number, secret: Secret, word: number, offset: number): number {
    return secret.other ?? CHANGES[index]!(word, (this.secrecy.secrets.indexOf(secret) << 16) + offset);
  }

  /** Another secret may mean another page, which the first run's MMU has not walked to. */
  private stepCore(twin: Twin, taken: RepeatableStep): MachineEvent[] | undefined {
    const { components, mmus } = twin.machine;
    for (let walked = 0; ; walked++) {
      const events = twin.repeat(taken) ?? twin.advance(taken.id);
      if (events || walked === MAX_WALK_STEPS || !twin.advance(components.indexOf(mmus[taken.component.unit]!)))
        return events;
    }
  }

  /** Where the first run has ended, the others run to their ends, and the results are compared. */
  private finishIfFinal(): void {
    const { machine, names } = this.context;
    if (!machine.isFinal()) return;
    this.runs.forEach(({ twin, parted }, index) => {
      new Player(twin.machine).run('fair1', 0, FINISHING_STEPS);
      const core = machine.cores.find(({ unit, pc }) => twin.machine.cores[unit]!.pc !== pc);
      if (core && !parted.get()) {
        parted.set(core.unit + 1);
        const ends = [core, twin.machine.cores[core.unit]!].map((each) => pcPlace(each, names));
        this.report(index, SINK.path, `core ${core.unit}'s path`, `it ends at ${ends[0]} here, and at ${ends[1]}`, {});
      }
      if (!twin.machine.isFinal()) return;
      const [here, there] = [machine, twin.machine].map(({ output }) => new TextDecoder().decode(output.kept()));
      this.compareOutput(index, here!, there!, {});
      this.comparePublics(index, undefined);
    });
  }

  private compareOutput(index: number, here: string, there: string, line: Located): void {
    if (here !== there)
      this.report(index, SINK.output, 'the output', `it is ${quoted(here)} here, and ${quoted(there)}`, line);
  }

  /** Of memory, only the `written` words if they are given. */
  private comparePublics(index: number, line: Located | undefined, written?: readonly number[]): void {
    const { machine, names } = this.context;
    const isTouched = (marked: Marked): boolean =>
      marked.kind === 'register' ||
      (written?.some((word) => (word - wordAddress(marked.address)) >>> 0 < marked.bytes + 3) ?? true);
    this.secrecy.publics.forEach((marked, number) => {
      if (this.reported.get(SINK.firstPublic + number) || !isTouched(marked)) return;
      for (let offset = 0; offset < marked.bytes; offset += 4) {
        const [here, there] = [machine, this.runs[index]!.twin.machine].map((run) =>
          formatValue(readMarked(run, marked, offset)),
        );
        const name = marked.kind === 'memory' && offset > 0 ? names.address(marked.address + offset) : marked.name;
        if (here !== there)
          return this.report(
            index,
            SINK.firstPublic + number,
            name,
            `it is ${here} here, and ${there}`,
            line?.line === undefined ? marked : line,
          );
      }
    });
  }

  private report(index: number, sink: number, subject: string, difference: string, line: Located): void {
    if (this.reported.get(sink)) return;
    this.reported.set(sink, 1);
    if (this.witness.get() === 0) this.witness.set(index + 1);
    const message = `A secret has an effect on ${subject}: ${difference} in a second run that starts with ${this.secretsOf(index)}.`;
    this.context.report({
      rule: 'FLOW',
      message,
      ...located(line),
      key: `FLOW ${sink}${sink === SINK.path ? ` ${lineName(line)}` : ''}`,
    });
  }
}

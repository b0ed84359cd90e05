// What `mips86 run` says about a run that has stopped, as JSON and as text.
import { observedText } from '../../analysis';
import type { Tidying } from '../../checks';
import {
  formatSchedule,
  type LoggedWarning,
  observedValues,
  type Player,
  type ProtocolComparison,
  readLocation,
  satisfies,
  storageFullMessage,
} from '../../debugger';
import {
  type Core,
  FCSR,
  FIRST_FLAG,
  FIRST_FPR,
  FIRST_SPR,
  HI,
  LO,
  type Machine,
  registerName,
  StorageFullError,
} from '../../machine';
import { plural, type Program, type Question } from '../../toolchain';
import {
  findingLine,
  type Keyless,
  type Origin,
  placeIn,
  runVerdictLine,
  runVerdicts,
  type VerdictJson,
  verdictsJson,
  warningLine,
  withoutKey,
} from '../check-text';
import { LimitError } from '../exit';
import type { MetViolation, Runner, Stop } from './runner';

export interface RunResult {
  readonly program: Program;
  readonly machine: Machine;
  readonly player: Player;
  readonly stop: Stop;
  readonly violations: readonly MetViolation[];
  readonly warnings: readonly LoggedWarning[];
  readonly tidied?: Tidying;
  readonly caches?: ProtocolComparison;
}

interface CoreJson {
  readonly pc: number;
  readonly gpr: readonly number[];
  readonly hi: number;
  readonly lo: number;
  readonly spr: Readonly<Record<string, number>>;
  readonly fpr?: readonly number[];
  readonly fcc?: readonly boolean[];
  readonly status: string;
  readonly exitCode?: number;
}

interface RunJson extends Pick<RunResult, 'stop' | 'warnings' | 'tidied' | 'caches'> {
  readonly steps: number;
  readonly schedule: string;
  readonly output: string;
  readonly cores: readonly CoreJson[];
  readonly values: Readonly<Record<string, number | string>>;
  readonly violations: readonly Keyless<MetViolation>[];
  readonly checks?: readonly VerdictJson[];
  readonly condition?: Pick<Question, 'quantifier' | 'text'> & { readonly holds?: boolean };
}

/** `limit` names the limit that ended the run, if that was not `--max-steps`. */
export async function runToEnd(runner: Runner): Promise<{ stop: Stop; limit?: string }> {
  try {
    return { stop: await runner.run(), limit: runner.standstill };
  } catch (error) {
    if (error instanceof StorageFullError) return { stop: 'limit', limit: storageFullMessage(error) };
    if (error instanceof LimitError) return { stop: 'limit', limit: error.message };
    throw error;
  }
}

function coreJson(core: Core): CoreJson {
  const word = (id: number): number => core.registers.get(id) >>> 0;
  const numbers = Array.from({ length: 32 }, (_, number) => number);
  return {
    pc: core.pc >>> 0,
    gpr: numbers.map(word),
    hi: word(HI),
    lo: word(LO),
    spr: Object.fromEntries(numbers.map((number) => [registerName(FIRST_SPR + number), word(FIRST_SPR + number)])),
    ...(core.registers.count > FIRST_FPR && {
      fpr: numbers.map((number) => word(FIRST_FPR + number)),
      fcc: numbers.slice(0, FCSR - FIRST_FLAG).map((number) => word(FIRST_FLAG + number) !== 0),
    }),
    status: core.status(),
    exitCode: core.hasExited ? core.exitCode >>> 0 : undefined,
  };
}

/** Undefined unless the state is final. */
function questionHolds({ program: { question }, machine }: RunResult): boolean | undefined {
  return question && machine.isFinal() ? satisfies(machine, question.condition) : undefined;
}

export function failsForall(result: RunResult): boolean {
  const { question, litmus } = result.program;
  return question?.quantifier === 'forall' && !litmus && questionHolds(result) === false;
}

export function runJson(result: RunResult, output: string): RunJson {
  const { program, machine, player, stop, warnings, caches } = result;
  const { question } = program;
  return {
    stop,
    steps: player.position,
    schedule: formatSchedule(player.schedule),
    output,
    cores: machine.cores.map(coreJson),
    values: observedValues(machine, program),
    violations: result.violations.map(withoutKey),
    checks: verdictsJson(runVerdicts(program, machine, result.violations)),
    tidied: result.tidied,
    warnings,
    condition: question && { quantifier: question.quantifier, text: question.text, holds: questionHolds(result) },
    caches,
  };
}

export function runMessages(origin: Origin, result: RunResult): string[] {
  const { program, machine, player, violations, warnings, tidied } = result;
  const { question } = program;
  const checks = runVerdicts(program, machine, violations);
  const values = program.observed.map(
    (location) => `${location.name} = ${observedText(program, location.name, readLocation(machine, location))}`,
  );
  return [
    ...warnings.map((warning) => warningLine(origin, warning)),
    ...[...checks.flatMap(({ premises }) => premises), ...violations].map((finding) => findingLine(origin, finding)),
    ...checks.map(runVerdictLine),
    ...machine.cores.flatMap(({ unit, exitCode }) =>
      exitCode === 0 ? [] : `Core ${unit} exited with code ${exitCode}.`,
    ),
    ...(values.length > 0 ? [`After ${plural(player.position, 'step')}: ${values.join(', ')}`] : []),
    ...(tidied ? [tidied.message, ...(tidied.schedule ? [`  schedule: ${tidied.schedule}`] : [])] : []),
    ...(failsForall(result)
      ? [`${placeIn(origin, question)}: this final state does not satisfy .forall ${question?.text}`]
      : []),
  ];
}

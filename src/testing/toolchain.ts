// Shared by the toolchain's tests.
import { withChecks } from '../checks/all-checks';
import { Machine } from '../machine/machine';
import { allocateStorage } from '../machine/state/storage';
import { WriteLog } from '../machine/state/write-log';
import { build } from '../toolchain/build';
import { holds } from '../toolchain/conditions/evaluate';
import { disassemble } from '../toolchain/disassembler/disassemble';
import { textWords } from '../toolchain/disassembler/listing';
import type { Location, Overrides, Program } from '../toolchain/program';

export const TEXT = 0x00400000;
export const DATA = 0x10010000;
const MOST_STEPS = 10_000;

/** Each diagnostic as `line:column: message`. */
export function messages(source: string, overrides?: Overrides): string[] {
  return build(source, overrides).diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`);
}

export function built(source: string, overrides?: Overrides): Program {
  const { program } = withChecks(build(source, overrides));
  if (!program) throw new Error(messages(source, overrides).join('\n'));
  return program;
}

/** The disassembly of `.text`, joined by `; `. */
export function code(source: string): string {
  return textWords(built(source))
    .map((word, index) => disassemble(word, TEXT + 4 * index))
    .join('; ');
}

export const addressOf = (program: Program, name: string): number | undefined =>
  program.labels.find((label) => label.name === name)?.address;

export const bytesAt = (program: Program, address: number): number[] => [
  ...(program.image.segments.find((segment) => segment.address === address)?.bytes ?? []),
];

/** Runs programs one after another in the same storage. */
export class Runner {
  private readonly storage = allocateStorage();

  /** Takes the first enabled step until there is none. */
  run(program: Program): Machine {
    const machine = this.boot(program);
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const [step] = machine.enabled();
      if (step === undefined) return machine;
      machine.apply(step);
    }
    throw new Error('The program does not end.');
  }

  /** The observed values of every final state that passes the filter, by a search without reductions. */
  outcomes(program: Program): number[][] {
    const machine = this.boot({
      ...program,
      image: { ...program.image, config: { ...program.image.config, caches: 'off' } },
    });
    const log = (machine.state.log = new WriteLog());
    const read = (location: Location): number =>
      location.kind === 'memory'
        ? machine.memory.peek(location.address)
        : machine.cores[location.core]!.registers.get(location.register);
    const seen = new Set<string>();
    const found = new Map<string, number[]>();
    const visit = (): void => {
      const changes = changesIn(log);
      if (seen.has(changes)) return;
      seen.add(changes);
      const filter = program.litmus?.filter;
      if (machine.isFinal() && (!filter || holds(filter, read)))
        found.set(program.observed.map(read).join(), program.observed.map(read));
      for (const step of machine.enabled()) {
        const mark = log.length;
        machine.apply(step);
        visit();
        machine.state.undo(mark);
      }
    };
    visit();
    return [...found.keys()].sort().map((key) => found.get(key)!);
  }

  private boot({ image }: Program): Machine {
    return Machine.boot(image, { storage: this.storage, keepsTime: false });
  }
}

function changesIn(log: WriteLog): string {
  const [first, last] = [new Map<number, number>(), new Map<number, number>()];
  for (let entry = 0; entry < log.length; entry++) {
    if (!first.has(log.index(entry))) first.set(log.index(entry), log.before(entry));
    last.set(log.index(entry), log.after(entry));
  }
  return [...last]
    .filter(([index, value]) => first.get(index) !== value)
    .sort(([a], [b]) => a - b)
    .join();
}

// Two runs of one program: where they part, and how their last states differ.
import { CELL, FIRST_SPR, HI, HIDDEN, LO, type Machine, PAGE_BYTES, PAGE_WORDS, PC, SPR } from '../../machine';
import { callStackOf } from '../c/call-stack';
import { formatValue, type Names } from '../describe/names';
import { formatMove, isSupplied, type Schedule } from '../schedule/schedule';
import { nameOfCell, ofCore, variablesIn } from './cell-names';
import { Replay, type Scratch, type Work } from './replay';
import { joinRepeats, stepsInCommon } from '../history/schedule-parts';
import { type TracedStep, traceOf } from './trace';

type Both<Value> = readonly [Value, Value];

export interface Difference {
  readonly group: 'Registers' | 'Memory' | 'Store buffers' | 'Output';
  readonly name: string;
  /** A number stands for a 32-bit word. */
  readonly values: Both<number | string>;
}

export interface Side {
  /** Less than the schedule's length if an edit has left a step that is not enabled. */
  readonly length: number;
  /** The first steps after the parting. */
  readonly steps: readonly TracedStep[];
}

export interface BranchComparison {
  readonly sharedSteps: number;
  readonly sides: Both<Side>;
  readonly differences: readonly Difference[];
  /** Words of memory that differ too. */
  readonly unlisted: number;
}

const LISTED_STEPS = 200;
const LISTED_WORDS = 64;
const LARGEST_CHUNK = 1 << 20;
const CONTEXT_CHARACTERS = 20;
const SHOWN_CHARACTERS = 200;
const ABSENT = 'not in scope';

/** Two runs that are in the same state can compare their next steps by these numbers. */
function* stepsFrom(replay: Replay, from: number, count: number): Work<(number | string)[]> {
  const { player } = replay;
  const steps: (number | string)[] = [];
  const stopsAfterStep = (): boolean => {
    const move = player.lastMove!;
    steps.push(isSupplied(move) ? formatMove(move) : player.lastStep);
    return false;
  };
  for (yield* replay.goTo(from); replay.position < Math.min(from + count, replay.length); yield* replay.pause())
    replay.advance(from + count - replay.position, { stopsAfterStep });
  return steps;
}

/** Schedules that are written differently may take the same steps: a scheduler may choose what was chosen by hand. */
function* stepsShared([one, other]: Both<Replay>): Work<number> {
  let shared = stepsInCommon(joinRepeats(one.player.schedule), joinRepeats(other.player.schedule));
  for (let chunk = 64; ; chunk = Math.min(4 * chunk, LARGEST_CHUNK)) {
    const [a, b] = [yield* stepsFrom(one, shared, chunk), yield* stepsFrom(other, shared, chunk)];
    let same = 0;
    while (same < a.length && a[same] === b[same]) same++;
    shared += same;
    if (same < chunk) return Math.min(shared, one.length, other.length);
  }
}

interface Ending {
  readonly registers: readonly (readonly number[])[];
  /** For each core that is in C: the values of the variables in its registers. */
  readonly variables: readonly (ReadonlyMap<string, number> | undefined)[];
  /** Where these are equal, an address on a stack belongs to the same variable. */
  readonly frames: string;
  readonly buffers: readonly string[];
  readonly output: string;
  /** Coherent values, by the address of their page. */
  readonly pages: ReadonlyMap<number, Int32Array>;
}

function endingOf({ cores, memory, output, state }: Machine, names: Names): Ending {
  const pages = new Map<number, Int32Array>();
  for (let page = 0; page < 2 ** 32; page += PAGE_BYTES) {
    if (!memory.main.isPageUsed(page)) continue;
    const frame = memory.bus?.hasDirtyLines(page | 0) ? 0 : memory.main.frameOf(page);
    const peeked = (): Int32Array => new Int32Array(PAGE_WORDS).map((_, i) => memory.peek((page + 4 * i) | 0));
    pages.set(page, frame === 0 ? peeked() : state.words.slice(frame, frame + PAGE_WORDS));
  }
  const stacks = cores.map((core) => callStackOf(names.program, core).frames);
  return {
    variables: cores.map((core) => {
      const [innermost] = stacks[core.unit]!;
      if (!names.program.c || (core.isRunning && !innermost?.function)) return undefined;
      return new Map([...variablesIn(core, names)].map(([id, name]) => [name, core.registers.get(id)]));
    }),
    frames: stacks
      .flat()
      .map((frame) => `${frame.function?.name} ${frame.base}`)
      .join(),
    registers: cores.map(({ registers }) => Array.from({ length: registers.count }, (_, id) => registers.get(id))),
    buffers: cores.map(({ buffer }) => {
      const stores = buffer.entries().map(({ address, value }) => `${names.address(address)} ← ${formatValue(value)}`);
      return stores.join(', ') || 'empty';
    }),
    output: new TextDecoder().decode(output.kept()),
    pages,
  };
}

function variableDifferences(one: ReadonlyMap<string, number>, other: ReadonlyMap<string, number>): Difference[] {
  return [...new Set([...one.keys(), ...other.keys()])]
    .filter((name) => one.get(name) !== other.get(name))
    .map((name) => ({ group: 'Registers', name, values: [one.get(name) ?? ABSENT, other.get(name) ?? ABSENT] }));
}

/** In C, `byVariable` lists the variables in place of the registers that the compiler works with. */
function coreDifferences([a, b]: Both<Ending>, names: Names, byVariable: boolean): Difference[] {
  const registers = a.registers.flatMap((values, core) => {
    const [one, other] = [a.variables[core], b.variables[core]];
    const variables = byVariable && one && other && variableDifferences(one, other);
    const listed = values.flatMap((value, id): Difference[] => {
      const other = b.registers[core]![id]!;
      if (
        value === other ||
        Object.values<number>(HIDDEN).includes(id) ||
        (variables && (id < FIRST_SPR || id === HI || id === LO))
      )
        return [];
      const isVirtual = [values, b.registers[core]!].some((each) => each[FIRST_SPR + SPR.mode]! & 1);
      const shown: Both<number | string> =
        id === PC && !isVirtual ? [names.codePlace(value), names.codePlace(other)] : [value, other];
      const name = nameOfCell(CELL.register(core, id), names);
      return [{ group: 'Registers', name, values: shown[0] === shown[1] ? [value, other] : shown }];
    });
    return [...(variables || []).map((each) => ({ ...each, name: ofCore(each.name, core, names) })), ...listed];
  });
  const buffers = a.buffers.flatMap((text, core): Difference[] =>
    text === b.buffers[core]
      ? []
      : [{ group: 'Store buffers', name: `buffer ${core}`, values: [text, b.buffers[core]!] }],
  );
  return [...registers, ...buffers];
}

function memoryDifferences(
  [a, b]: Both<Ending>,
  nameOf: (address: number) => string,
): { listed: Difference[]; unlisted: number } {
  const zeros = new Int32Array(PAGE_WORDS);
  const listed: Difference[] = [];
  let unlisted = 0;
  for (const page of [...new Set([...a.pages.keys(), ...b.pages.keys()])].sort((x, y) => x - y)) {
    const [one, other] = [a.pages.get(page) ?? zeros, b.pages.get(page) ?? zeros];
    for (let i = 0; i < PAGE_WORDS; i++) {
      if (one[i] === other[i]) continue;
      if (listed.length === LISTED_WORDS) unlisted++;
      else listed.push({ group: 'Memory', name: nameOf((page + 4 * i) | 0), values: [one[i]!, other[i]!] });
    }
  }
  return { listed, unlisted };
}

/** Shows both from just before the first character in which they differ. */
function outputDifferences([{ output: a }, { output: b }]: Both<Ending>): Difference[] {
  if (a === b) return [];
  let same = 0;
  while (a[same] === b[same]) same++;
  const start = Math.max(same - CONTEXT_CHARACTERS, 0);
  const end = start + SHOWN_CHARACTERS;
  const excerpt = (text: string): string =>
    JSON.stringify(`${start > 0 ? '…' : ''}${text.slice(start, end)}${text.length > end ? '…' : ''}`);
  return [{ group: 'Output', name: 'output', values: [excerpt(a), excerpt(b)] }];
}

export function* compareBranches(scratch: Scratch, schedules: Both<Schedule>): Work<BranchComparison> {
  const { names } = scratch.session;
  const replays = [new Replay(scratch, schedules[0]), new Replay(scratch, schedules[1])] as const;
  const sharedSteps = yield* stepsShared(replays);
  function* follow(replay: Replay): Work<[Side, Ending]> {
    const { steps } = yield* traceOf(replay, sharedSteps, sharedSteps + LISTED_STEPS);
    yield* replay.goTo(Infinity);
    return [{ length: replay.length, steps }, endingOf(replay.machine, names)];
  }
  const [one, other] = [yield* follow(replays[0]), yield* follow(replays[1])];
  const endings = [one[1], other[1]] as const;
  const isAlike = endings[0].frames === endings[1].frames;
  const { listed, unlisted } = memoryDifferences(endings, (address) =>
    isAlike ? names.place(address, scratch.machine) : names.address(address),
  );
  const visible = [...outputDifferences(endings), ...listed, ...coreDifferences(endings, names, true)];
  const differences = visible.length > 0 ? visible : coreDifferences(endings, names, false);
  return { sharedSteps, sides: [one[0], other[0]], differences, unlisted };
}

// A suite has thousands of tests that are made of the same few instructions and locations. So what the assembler has
// made of one test is remembered, and the next is spliced together from those pieces if they are all there.
// Only tests without jumps are spliced, since their instructions encode the same at any address.
import { type CoreStart, PC } from '../../machine';
import { lineOf } from '../diagnostics';
import type { CodeSpan, Label, Overrides, Program } from '../program';
import type { Translation } from './translation';

const MAX_FRAMES = 256;
const MAX_PIECES = 1024;
const MAX_THREAD_LINES = 256;

/** What one instruction has become. */
interface Piece {
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** For the tests that differ in nothing but their instructions. */
interface Frame {
  readonly model: Program;
  readonly pieces: Map<string, Piece>;
}

/** All that the assembler is given besides instructions. Undefined if the test cannot be spliced. */
function frameKey({ memory, threads }: Translation, { machine = [], checks = [] }: Overrides): string | undefined {
  let key = `${machine.join()};${checks.join()};`;
  for (const { label, value } of memory.sorted()) key += `${label}=${value},`;
  for (const { hasLabels, lines, startValues } of threads) {
    if (hasLabels || lines.length > MAX_THREAD_LINES) return undefined;
    key += '|';
    for (const [gpr, value] of startValues) key += `${gpr}=${value},`;
  }
  return key;
}

function startingAt(pc: number, { running, registers }: CoreStart): CoreStart {
  return { running, registers: registers.with(registers.findIndex(isPc), [PC, pc]) };
}

const isPc = (assignment: CoreStart['registers'][number]): boolean => assignment[0] === PC;

function splice({ model, pieces }: Frame, { memory, threads }: Translation): Program | undefined {
  const { image } = model;
  const modelText = model.text[0]!;
  const cores = [...image.cores];
  const code: CodeSpan[] = [];
  const used: Piece[] = [];
  let address = modelText.address;
  for (const { core, lines } of threads) {
    cores[core] = startingAt(address, cores[core]!);
    for (const line of lines) {
      const piece = pieces.get(line.code);
      if (piece === undefined) return undefined;
      used.push(piece);
      code.push({ address, words: piece.bytes.length / 4, ...lineOf(line.from), text: piece.text, section: 'text' });
      address += piece.bytes.length;
    }
  }
  const text = { address: modelText.address, bytes: new Uint8Array(address - modelText.address) };
  for (let i = 0; i < used.length; i++) text.bytes.set(used[i]!.bytes, code[i]!.address - text.address);
  const labels: Label[] = [];
  for (const label of model.labels) labels.push({ ...label, ...lineOf(memory.locations.get(label.name)!.firstUse) });
  const segments = image.segments.with(image.segments.indexOf(modelText), text);
  const hosting = { ...image.hosting!, textEnds: [address] };
  return { ...model, image: { ...image, segments, cores, hosting }, labels, code, text: [text] };
}

function learn({ pieces }: Frame, { threads }: Translation, program: Program): void {
  const { address: start, bytes } = program.text[0]!;
  const lines = threads.flatMap((thread) => thread.lines);
  if (pieces.size > MAX_PIECES) pieces.clear();
  program.code.forEach(({ address, words, text }, index) => {
    pieces.set(lines[index]!.code, { text, bytes: bytes.slice(address - start, address - start + 4 * words) });
  });
}

export class Splicer {
  private readonly frames = new Map<string, Frame>();

  /** Gives what `assemble` gives, and calls it only if it must. */
  program(translation: Translation, overrides: Overrides, assemble: () => Program | undefined): Program | undefined {
    const key = frameKey(translation, overrides);
    if (key === undefined) return assemble();
    const frame = this.frames.get(key);
    const spliced = frame && splice(frame, translation);
    if (spliced) return spliced;
    const program = assemble();
    if (program) learn(frame ?? this.addFrame(key, program), translation, program);
    return program;
  }

  private addFrame(key: string, model: Program): Frame {
    if (this.frames.size === MAX_FRAMES) this.frames.clear();
    const frame = { model, pieces: new Map<string, Piece>() };
    this.frames.set(key, frame);
    return frame;
  }
}

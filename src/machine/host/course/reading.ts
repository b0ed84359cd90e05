// Reading from the console, where MARS and SPIM differ most.
import type { Core } from '../../core/core';
import type { Precision } from '../../fpu/formats';
import { parseC, parseJava } from '../../fpu/number-text';
import { fprsOf, writeFloat } from '../../fpu/registers';
import { GPR } from '../../isa/registers';
import type { Host } from '../host';
import type { Input } from '../input';
import { type Service, SERVICES } from '../services';
import { locateBuffer, writeString } from '../strings';
import { a0, a1, AWAITS_INPUT, badBuffer, type Obstacle, quote, type Row, textOf, unless } from './service';

const [NEWLINE, RETURN] = [10, 13];
export const FLOAT_NAMES = { single: 'float', double: 'double' } as const;

/** The next line without its end. Undefined until it is whole, and at the end of the input. */
export function nextLine(input: Input): Uint8Array | undefined {
  let length = input.lineLength(Infinity);
  if (length === undefined) return undefined;
  const line = input.peek(length);
  if (line[length - 1] === NEWLINE) length--;
  if (line[length - 1] === RETURN) length--;
  return line.subarray(0, length);
}

export function takeLine(input: Input): Uint8Array | undefined {
  const line = nextLine(input);
  if (line) input.take(input.lineLength(Infinity)!);
  return line;
}

/** As `Integer.parseInt`. */
export function parseInteger(text: string): number | undefined {
  return /^[+-]?\d+$/.test(text) && Number(text) === (Number(text) | 0) ? Number(text) | 0 : undefined;
}

/** What MARS leaves in a buffer of `size` bytes: as much of the line as fits, a newline if that fits too, and a zero. */
export function asStored(line: Uint8Array, size: number): Uint8Array {
  const stored = new Uint8Array(Math.max(Math.min(line.length + 2, size), 0));
  if (size > 0) stored.set(line.subarray(0, size - 1));
  if (line.length < size - 1) stored[line.length] = NEWLINE;
  return stored;
}

export const store = (core: Core, address: number, bytes: Uint8Array): void =>
  writeString(core, locateBuffer(core, address, bytes.length)!, bytes);

const lacksLine = (input: Input): Obstacle =>
  input.isClosed ? 'needs a line of input, but the input has ended' : AWAITS_INPUT;

function whyNoNumber(text: string, wanted: string): string {
  if (text === '') return `needs ${wanted}, but the line is empty`;
  if (/^[+-]?\d+$/.test(text)) return `needs ${wanted} that fits in a signed word, and ${quote(text)} does not`;
  return `needs ${wanted} alone on its line, but the line is ${quote(text)}`;
}

function readsNumber(
  wanted: string,
  parse: (text: string) => number | undefined,
  put: (core: Core, value: number) => void,
): Pick<Service, 'reads' | 'check' | 'whyRefused' | 'perform'> {
  const trimmed = (line: Uint8Array): string => textOf(line).trim();
  return {
    reads: [],
    ...unless((_, { input }) => {
      const line = nextLine(input);
      if (line === undefined) return lacksLine(input);
      return parse(trimmed(line)) === undefined ? whyNoNumber(trimmed(line), wanted) : undefined;
    }),
    perform: (core, { input }) => put(core, parse(trimmed(takeLine(input)!))!),
  };
}

const marsFloat = (precision: Precision): Service => ({
  name: `read ${FLOAT_NAMES[precision]}`,
  writes: fprsOf(0, precision),
  ...readsNumber(
    'a number',
    (text) => parseJava(text, precision),
    (core, value) => writeFloat(core.registers, 0, precision, value),
  ),
});

/** Every read takes a whole line, and a line that will not do is a fault. */
// prettier-ignore
export const MARS_READING: readonly Row[] = [
  [5, { name: 'read integer', writes: [GPR.v0], ...readsNumber('an integer', parseInteger, (core, value) => core.registers.set(GPR.v0, value)) }],
  [6, marsFloat('single')],
  [7, marsFloat('double')],
  [8, {
    name: 'read string', reads: [GPR.a0, GPR.a1], writes: [],
    ...unless((core, { input }) => {
      const line = nextLine(input);
      return line ? badBuffer(core, 'a0', asStored(line, a1(core)).length) : lacksLine(input);
    }),
    perform: (core, { input }) => store(core, a0(core), asStored(takeLine(input)!, a1(core))),
  }],
  [12, {
    name: 'read character', reads: [], writes: [GPR.v0],
    ...unless((_, { input }) => (nextLine(input) ? undefined : lacksLine(input))),
    // In MARS's window, Enter alone is a character too.
    perform: (core, { input }) => core.registers.set(GPR.v0, takeLine(input)![0] ?? NEWLINE),
  }],
];

const awaits = ({ input }: Host, limit: number): Obstacle =>
  input.lineLength(limit) === undefined && !input.isClosed ? AWAITS_INPUT : undefined;
const takeUpTo = ({ input }: Host, limit: number): Uint8Array => input.take(input.lineLength(limit) ?? 0);
const awaitsLine = unless((_, host) => awaits(host, Infinity));
const stringLimit = (core: Core): number => Math.max(a1(core) - 1, 0);

const spimFloat = (precision: Precision): Service => ({
  name: `read ${FLOAT_NAMES[precision]}`,
  reads: [],
  writes: fprsOf(0, precision),
  ...awaitsLine,
  perform: (core, host) =>
    writeFloat(core.registers, 0, precision, parseC(textOf(takeUpTo(host, Infinity)), precision)),
});

/** A read takes no more than it needs. At the end of the input it gets 0, an empty string or a newline. */
// prettier-ignore
export const SPIM_READING: readonly Row[] = [
  [5, { ...SERVICES.get(5)!, ...awaitsLine }],
  [6, spimFloat('single')],
  [7, spimFloat('double')],
  [8, {
    ...SERVICES.get(8)!,
    ...unless((core, host) =>
      awaits(host, stringLimit(core)) ?? badBuffer(core, 'a0', Math.min((host.input.lineLength(stringLimit(core)) ?? 0) + 1, a1(core)))),
  }],
  [12, {
    name: 'read character', reads: [], writes: [GPR.v0],
    ...unless((_, host) => awaits(host, 1)),
    perform: (core, host) => core.registers.set(GPR.v0, ((takeUpTo(host, 1)[0] || NEWLINE) << 24) >> 24),
  }],
];

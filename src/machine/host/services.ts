// The console services of SPIM and MARS, by their number in $v0.
import type { Core } from '../core/core';
import { GPR, type RegisterId } from '../isa/registers';
import type { IntegerWarning } from '../warnings';
import type { Host } from './host';
import { locateBuffer, locateString, readString, writeString } from './strings';
import { compareAddress, warnUnlikeMars } from './unlike-mars';

/** Why a program without a kernel cannot go on. */
export type FaultReason =
  | 'interrupt'
  | 'unwritten-fetch'
  | 'unknown-service'
  | 'input-closed'
  | 'bad-allocation'
  | 'bad-range'
  | 'unmapped-string'
  /** The service says why. */
  | 'refused';

export type ServiceVerdict = 'ready' | 'awaits-input' | FaultReason;

export interface Service {
  readonly name: string;
  /** The registers that it uses besides $v0. */
  readonly reads: readonly RegisterId[];
  readonly writes: readonly RegisterId[];
  /** Changes nothing. Without it the service is always ready. */
  readonly check?: (core: Core, host: Host) => ServiceVerdict;
  /** Follows the service's name in a sentence. */
  readonly whyRefused?: (core: Core, host: Host) => string;
  /** It takes as much input as there is, and not a line. */
  readonly readsBlocks?: boolean;
  readonly perform: (core: Core, host: Host) => void;
}

export const TIME_SERVICE = 30;

const a0 = (core: Core): number => core.registers.get(GPR.a0);
const a1 = (core: Core): number => core.registers.get(GPR.a1);

function printing(name: string, format: (value: number) => string): Service {
  const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
  return { name, reads: [GPR.a0], writes: [], perform: (core, host) => host.output.print(bytesOf(format(a0(core)))) };
}

function canRead({ input }: Host, limit: number): ServiceVerdict {
  if (input.lineLength(limit) !== undefined) return 'ready';
  return input.isClosed ? 'input-closed' : 'awaits-input';
}

const readLine = ({ input }: Host, limit: number): Uint8Array => input.take(input.lineLength(limit) ?? 0);

/** MARS would have dropped what the last read left of its line. */
function readOn(core: Core, host: Host, limit: number): Uint8Array {
  if (host.input.isMidLine) warnUnlikeMars(core, 'rest');
  return readLine(host, limit);
}

function integerProblem(number: string, rest: string, isLeftover: boolean): IntegerWarning['problem'] | undefined {
  if (!/\d/.test(number)) return isLeftover ? 'leftover' : 'no-number';
  if (Number(number) !== (Number(number) | 0)) return 'too-large';
  return rest === '' ? undefined : 'more-text';
}

/** As SPIM reads it: the digits at the start of the line count, and a line without any is 0. */
function readInteger(core: Core, host: Host): void {
  const isLeftover = host.input.isMidLine;
  const text = new TextDecoder().decode(readLine(host, Infinity)).trim();
  const [number, sign, digits = ''] = /^([+-]?)(\d*)/.exec(text)!;
  let magnitude = 0;
  for (const digit of digits) magnitude = (magnitude * 10 + Number(digit)) | 0;
  const value = sign === '-' ? -magnitude | 0 : magnitude;
  core.registers.set(GPR.v0, value);
  const problem = integerProblem(number, text.slice(number.length), isLeftover);
  const address = core.plan.fetchAddress;
  if (isLeftover && problem !== 'leftover') warnUnlikeMars(core, 'rest');
  if (problem) core.state.onWarning?.({ rule: 'READ-INTEGER', core: core.unit, address, problem, text, value });
}

const stringLimit = (core: Core): number => Math.max(a1(core) - 1, 0);

function stringBuffer(core: Core, { input }: Host): number[] | undefined {
  return locateBuffer(core, a0(core), a1(core) < 1 ? 0 : (input.lineLength(stringLimit(core)) ?? 0) + 1);
}

// prettier-ignore
export const SERVICES: ReadonlyMap<number, Service> = new Map<number, Service>([
  [1, printing('print integer', String)],
  [4, {
    name: 'print string', reads: [GPR.a0], writes: [],
    check: (core) => (locateString(core, a0(core)) ? 'ready' : 'unmapped-string'),
    perform(core, host) {
      compareAddress(core, a0(core));
      host.output.print(readString(core, locateString(core, a0(core))!));
    },
  }],
  [5, {
    name: 'read integer', reads: [], writes: [GPR.v0],
    check: (_, host) => canRead(host, Infinity),
    perform: readInteger,
  }],
  [8, {
    name: 'read string', reads: [GPR.a0, GPR.a1], writes: [],
    check: (core, host) => (stringBuffer(core, host) ? canRead(host, stringLimit(core)) : 'unmapped-string'),
    perform(core, host) {
      compareAddress(core, a0(core));
      writeString(core, stringBuffer(core, host)!, readOn(core, host, stringLimit(core)));
    },
  }],
  [9, {
    name: 'allocate', reads: [GPR.a0], writes: [GPR.v0],
    check: (core, host) => (host.canAllocate(a0(core)) ? 'ready' : 'bad-allocation'),
    perform: (core, host) => core.registers.set(GPR.v0, host.allocate(a0(core))),
  }],
  [10, { name: 'exit', reads: [], writes: [], perform: (core) => core.exit(0) }],
  [11, printing('print character', (value) => String.fromCharCode(value & 0xff))],
  [12, {
    name: 'read character', reads: [], writes: [GPR.v0],
    check: (_, host) => canRead(host, 1),
    perform: (core, host) => core.registers.set(GPR.v0, readOn(core, host, 1)[0]!),
  }],
  [17, { name: 'exit with a code', reads: [GPR.a0], writes: [], perform: (core) => core.exit(a0(core)) }],
  [TIME_SERVICE, {
    name: 'time', reads: [], writes: [GPR.a0, GPR.a1],
    perform: ({ registers }, { clock }) => {
      registers.set(GPR.a0, clock?.low.get() ?? 0);
      registers.set(GPR.a1, clock?.high.get() ?? 0);
    },
  }],
  // Time counts instructions, so there is nothing to wait for.
  [32, { name: 'sleep', reads: [], writes: [], perform: () => undefined }],
  [34, printing('print in hexadecimal', (value) => `0x${(value >>> 0).toString(16).padStart(8, '0')}`)],
  [35, printing('print in binary', (value) => (value >>> 0).toString(2).padStart(32, '0'))],
  [36, printing('print unsigned', (value) => String(value >>> 0))],
  [40, { name: 'set seed', reads: [GPR.a0, GPR.a1], writes: [], perform: (core, host) => host.random.seed(a0(core), a1(core)) }],
  [41, { name: 'random integer', reads: [GPR.a0], writes: [GPR.a0], perform: (core, host) => core.registers.set(GPR.a0, host.random.word(a0(core))) }],
  [42, {
    name: 'random integer below a bound', reads: [GPR.a0, GPR.a1], writes: [GPR.a0],
    check: (core) => (a1(core) > 0 ? 'ready' : 'bad-range'),
    perform: (core, host) => core.registers.set(GPR.a0, host.random.below(a0(core), a1(core))),
  }],
  // Not in SPIM or MARS. C's getchar needs to be told of the end of the input, which service 12 takes for a fault.
  [112, {
    name: 'read character, or -1 at the end of input', reads: [], writes: [GPR.v0],
    check: (_, host) => (canRead(host, 1) === 'awaits-input' ? 'awaits-input' : 'ready'),
    perform: (core, host) => core.registers.set(GPR.v0, readLine(host, 1)[0] ?? -1),
  }],
]);

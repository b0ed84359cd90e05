// Services 13 to 16. A call that fails gives -1, and a warning says why.
import type { Core } from '../../core/core';
import { GPR } from '../../isa/registers';
import { LOAD_RIGHTS } from '../../mmu/page-table';
import { FILE_LIMITS, FIRST_FILE_DESCRIPTOR, OPEN, type OpenProblem } from '../files';
import type { Host } from '../host';
import { locateBuffer, readBytes } from '../strings';
import { store } from './reading';
// prettier-ignore
import { a0, a1, a2, AWAITS_INPUT, badBuffer, badString, equipmentOf, type Obstacle, quote, type Row, stringAt, textOf, unless } from './service';

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const MIB = 2 ** 20;

export interface FileRules {
  /** The mode for the flags in $a1, or why there is none. */
  readonly modeOf: (flags: number) => number | string;
  readonly opensTwice: boolean;
  /** Whether closing leaves a result in $v0. */
  readonly reportsClosing: boolean;
}

const MARS_MODES = new Map([
  [0, OPEN.read],
  [1, OPEN.write | OPEN.create | OPEN.truncate],
  [9, OPEN.write | OPEN.create | OPEN.append],
]);

export const MARS_FILES: FileRules = {
  modeOf: (flags) => MARS_MODES.get(flags) ?? `$a1 is ${flags}, and must be 0 to read, 1 to write or 9 to append`,
  opensTwice: false,
  reportsClosing: false,
};

/** SPIM hands the flags to its host. These are Linux's. */
const LINUX_ACCESS = [OPEN.read, OPEN.write, OPEN.read | OPEN.write];
const LINUX_FLAGS = [
  [0x40, OPEN.create],
  [0x80, OPEN.exclusive],
  [0x200, OPEN.truncate],
  [0x400, OPEN.append],
] as const;

export const SPIM_FILES: FileRules = {
  modeOf(flags) {
    const access = LINUX_ACCESS[flags & 3];
    if (access === undefined) return 'the low two bits of $a1 must be 0 to read, 1 to write or 2 for both';
    return LINUX_FLAGS.reduce((mode, [flag, meaning]) => (flags & flag ? mode | meaning : mode), access);
  },
  opensTwice: true,
  reportsClosing: true,
};

const SIZE_LIMITS = `a file may grow to ${FILE_LIMITS.fileBytes / MIB} MiB, and all of them to ${FILE_LIMITS.totalBytes / MIB} MiB`;

const OPEN_PROBLEMS: Readonly<Record<OpenProblem, string>> = {
  outside: 'a program can reach only its own files, by a name such as "data.txt"',
  missing: 'the project has no such file. Add it, or give the command its folder with --files',
  exists: 'it exists already',
  'no-folder': 'no file can be written there',
  'long-name': `a name has at most ${FILE_LIMITS.nameBytes} bytes`,
  'too-many': `a run may use ${FILE_LIMITS.files} files, and ${FILE_LIMITS.open - FIRST_FILE_DESCRIPTOR} at a time`,
  'too-large': SIZE_LIMITS,
};

function fail(core: Core, action: string, reason: string): number {
  const message = `cannot ${action}, and gets -1: ${reason}`;
  core.state.onWarning?.({ rule: 'FILE', core: core.unit, address: core.plan.fetchAddress, message });
  return -1;
}

function open(core: Core, host: Host, { modeOf, opensTwice }: FileRules): number {
  const { files } = equipmentOf(host);
  const path = textOf(stringAt(core, a0(core)));
  const refuse = (reason: string): number => fail(core, `open ${quote(path)}`, reason);
  const mode = modeOf(a1(core));
  if (typeof mode === 'string') return refuse(mode);
  if (!opensTwice && files.isOpen(path)) return refuse('it is open already; close it first');
  const result = files.open(path, mode);
  if (typeof result === 'number') return result;
  return refuse(
    path.endsWith('\n') ? 'the name still ends in the newline that was read with it' : OPEN_PROBLEMS[result],
  );
}

const badLength = (core: Core): Obstacle =>
  a2(core) < 0 ? `needs a number of bytes in $a2, which holds ${a2(core)}` : undefined;

/** How many bytes a read would get; undefined if its descriptor is not open for reading. */
function readable(core: Core, host: Host): number | undefined {
  const { files } = equipmentOf(host);
  if (a0(core) === STDIN) return Math.min(host.input.waiting, a2(core));
  return files.allows(a0(core), OPEN.read) ? Math.min(files.remaining(a0(core)), a2(core)) : undefined;
}

function readObstacle(core: Core, host: Host): Obstacle {
  const count = readable(core, host) ?? 0;
  if (a0(core) === STDIN && count === 0 && a2(core) > 0 && !host.input.isClosed) return AWAITS_INPUT;
  return badLength(core) ?? badBuffer(core, 'a1', count);
}

function read(core: Core, host: Host): number {
  const count = readable(core, host);
  if (count === undefined) return fail(core, `read from descriptor ${a0(core)}`, 'it is not open for reading');
  store(core, a1(core), a0(core) === STDIN ? host.input.take(count) : equipmentOf(host).files.read(a0(core), count));
  return count;
}

function write(core: Core, host: Host): number {
  const { files } = equipmentOf(host);
  const descriptor = a0(core);
  const bytes = readBytes(core, locateBuffer(core, a1(core), a2(core), LOAD_RIGHTS)!);
  const refuse = (reason: string): number => fail(core, `write to descriptor ${descriptor}`, reason);
  if (descriptor === STDOUT || descriptor === STDERR) host.output.print(bytes, descriptor === STDERR);
  else if (!files.allows(descriptor, OPEN.write)) return refuse('it is not open for writing');
  else if (!files.write(descriptor, bytes)) return refuse(SIZE_LIMITS);
  return bytes.length;
}

function close(core: Core, host: Host, { reportsClosing }: FileRules): void {
  const wasOpen = equipmentOf(host).files.close(a0(core)) || a0(core) >>> 0 < FIRST_FILE_DESCRIPTOR;
  if (reportsClosing) core.registers.set(GPR.v0, wasOpen ? 0 : -1);
}

// prettier-ignore
export const fileServices = (rules: FileRules): Row[] => [
  [13, {
    name: 'open file', reads: [GPR.a0, GPR.a1], writes: [GPR.v0],
    ...unless((core) => badString(core, 'a0')),
    perform: (core, host) => core.registers.set(GPR.v0, open(core, host, rules)),
  }],
  [14, {
    name: 'read from file', reads: [GPR.a0, GPR.a1, GPR.a2], writes: [GPR.v0], readsBlocks: true,
    ...unless(readObstacle),
    perform: (core, host) => core.registers.set(GPR.v0, read(core, host)),
  }],
  [15, {
    name: 'write to file', reads: [GPR.a0, GPR.a1, GPR.a2], writes: [GPR.v0],
    ...unless((core) => badLength(core) ?? badBuffer(core, 'a1', a2(core), LOAD_RIGHTS)),
    perform: (core, host) => core.registers.set(GPR.v0, write(core, host)),
  }],
  [16, { name: 'close file', reads: [GPR.a0], writes: rules.reportsClosing ? [GPR.v0] : [], perform: (core, host) => close(core, host, rules) }],
];

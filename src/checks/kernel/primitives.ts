// CVM's primitives as the abstract machine has them: what each demands, and what it does in one step.
import { ALL_RIGHTS, DEVICES, DISK, hex, PAGE_BYTES, PAGE_WORDS, TIMER } from '../../machine';
import { plural, type PrimitiveName } from '../../toolchain';
import { USER_REGISTERS } from '../user-registers';
import type { AbstractProcess } from './abstract-process';
import type { Projection } from './projection';

/** What a primitive works on. */
export interface World {
  readonly projection: Projection;
  /** By pid. */
  process(pid: number): AbstractProcess;
  /** What the primitive's last load from its port gave. */
  readonly loaded: number;
}

/** Unsigned. */
export type Arguments = readonly [number, number, number, number, number, number];

export interface Effect {
  /** 0 if absent. */
  readonly result?: number;
  /** The bytes that it has set. */
  readonly wrote?: { readonly pid: number; readonly start: number; readonly bytes: number };
  /** The lines that it leaves unmasked, a bit each. */
  readonly unmasked?: number;
}

/** The accesses that a primitive makes to one port. */
export interface PortUse {
  readonly address: number;
  readonly write: boolean;
  readonly count: number;
  /** The word that it must store at its nth access. */
  readonly give?: (n: number) => number;
  readonly take?: (n: number, word: number) => void;
}

export interface Primitive {
  readonly arity: number;
  /** The first precondition that fails, as a clause. */
  readonly refusal: (world: World, args: Arguments) => string | undefined;
  readonly effect: (world: World, args: Arguments) => Effect;
  readonly port?: (world: World, args: Arguments) => PortUse;
  /** It may load or evict pages. */
  readonly touchesPages?: boolean;
}

export const MASKABLE_LINES = DEVICES.filter((spec) => spec !== DISK).map(({ line }) => line);

function badPid({ projection }: World, pid: number): string | undefined {
  return projection.pids.includes(pid) ? undefined : `there is no process ${pid | 0}`;
}

function badRange(world: World, pid: number, start: number, bytes: number): string | undefined {
  if (start % 4 !== 0 || bytes % 4 !== 0) return `${start % 4 === 0 ? bytes : hex(start)} is not a multiple of 4`;
  const { npages } = world.process(pid);
  if (start + bytes <= npages * PAGE_BYTES) return undefined;
  return `${bytes} bytes at ${hex(start)} do not fit in the ${plural(npages, 'page')} of process ${pid}`;
}

function badGrowth(world: World, pid: number, pages: number): string | undefined {
  const { pids, kernel } = world.projection;
  const most = kernel.processes.pages;
  if (world.process(pid).npages + pages > most) return `a process has at most ${plural(most, 'page')}`;
  const total = kernel.cvm?.total ?? Infinity;
  const used = pids.reduce((sum, each) => sum + world.process(each).npages, 0);
  return used + pages > total ? `all processes together have at most ${plural(total, 'page')}` : undefined;
}

const badRegister = (register: number): string | undefined =>
  register < 32 ? undefined : `there is no register ${register | 0}`;

function badPort(device: number, port: number): string | undefined {
  if (device === DISK.line) return 'the disk belongs to the pager';
  if (!MASKABLE_LINES.includes(device)) return `there is no device ${device | 0}`;
  return port < PAGE_WORDS ? undefined : `a device has no port ${port | 0}`;
}

const portAddress = (device: number, port: number): number =>
  DEVICES.find(({ line }) => line === device)!.base + 4 * port;

function fill(process: AbstractProcess, start: number, bytes: number, wordAt: (offset: number) => number): Effect {
  for (let offset = 0; offset < bytes; offset += 4) process.write(start + offset, wordAt(offset));
  return { wrote: { pid: process.pid, start, bytes } };
}

export const PRIMITIVES: Readonly<Record<PrimitiveName, Primitive>> = {
  reset: {
    arity: 1,
    touchesPages: true,
    refusal: (world, [pid]) => badPid(world, pid),
    effect(world, [pid]) {
      world.process(pid).reset();
      return {};
    },
  },
  clone: {
    arity: 2,
    touchesPages: true,
    refusal: (world, [from, to]) =>
      badPid(world, from) ??
      badPid(world, to) ??
      (world.process(to).npages > 0
        ? `process ${to} already has memory`
        : badGrowth(world, to, world.process(from).npages)),
    effect(world, [from, to]) {
      const [source, target] = [world.process(from), world.process(to)];
      for (const register of USER_REGISTERS) target.registers.set(register, source.registers.get(register));
      while (target.npages < source.npages) target.grow(source.rightsTo(target.npages));
      return fill(target, 0, source.npages * PAGE_BYTES, (offset) => source.read(offset));
    },
  },
  alloc: {
    arity: 2,
    refusal: (world, [pid, pages]) => badPid(world, pid) ?? badGrowth(world, pid, pages),
    effect(world, [pid, pages]) {
      const process = world.process(pid);
      const start = process.npages * PAGE_BYTES;
      for (let i = 0; i < pages; i++) process.grow(ALL_RIGHTS);
      return { wrote: { pid, start, bytes: pages * PAGE_BYTES } };
    },
  },
  free: {
    arity: 2,
    touchesPages: true,
    refusal: (world, [pid]) => badPid(world, pid),
    effect(world, [pid, pages]) {
      const process = world.process(pid);
      process.shrinkTo(Math.max(process.npages - pages, 0));
      return {};
    },
  },
  copy: {
    arity: 5,
    touchesPages: true,
    refusal(world, [from, to, a, b, bytes]) {
      const problem = badPid(world, from) ?? badPid(world, to);
      if (problem !== undefined || bytes === 0) return problem;
      if (from === to) return 'it copies between two different processes only';
      return badRange(world, from, a, bytes) ?? badRange(world, to, b, bytes);
    },
    effect: (world, [from, to, a, b, bytes]) =>
      fill(world.process(to), b, bytes, (offset) => world.process(from).read(a + offset)),
  },
  get_vm_gpr: {
    arity: 2,
    refusal: (world, [pid, register]) => badPid(world, pid) ?? badRegister(register),
    effect: (world, [pid, register]) => ({ result: world.process(pid).registers.get(register) }),
  },
  set_vm_gpr: {
    arity: 3,
    refusal: (world, [pid, register]) => badPid(world, pid) ?? badRegister(register),
    effect(world, [pid, register, value]) {
      world.process(pid).registers.set(register, value);
      return {};
    },
  },
  get_vm_word: {
    arity: 2,
    touchesPages: true,
    refusal: (world, [pid, address]) => badPid(world, pid) ?? badRange(world, pid, address, 4),
    effect: (world, [pid, address]) => ({ result: world.process(pid).read(address) }),
  },
  set_vm_word: {
    arity: 3,
    touchesPages: true,
    refusal: (world, [pid, address]) => badPid(world, pid) ?? badRange(world, pid, address, 4),
    effect: (world, [pid, address, value]) => fill(world.process(pid), address, 4, () => value | 0),
  },
  in_word: {
    arity: 2,
    refusal: (_, [device, port]) => badPort(device, port),
    port: (_, [device, port]) => ({ address: portAddress(device, port), write: false, count: 1 }),
    effect: ({ loaded }) => ({ result: loaded }),
  },
  out_word: {
    arity: 3,
    refusal: (_, [device, port]) => badPort(device, port),
    port: (_, [device, port, value]) => ({
      address: portAddress(device, port),
      write: true,
      count: 1,
      give: () => value | 0,
    }),
    effect: () => ({}),
  },
  virt_io: {
    arity: 6,
    touchesPages: true,
    refusal: (world, [, device, port, pid, start, bytes]) =>
      badPort(device, port) ?? badPid(world, pid) ?? badRange(world, pid, start, bytes),
    port: (world, [isInput, device, port, pid, start, bytes]) => ({
      address: portAddress(device, port),
      write: isInput === 0,
      count: bytes / 4,
      give: (n) => world.process(pid).read(start + 4 * n),
      take: (n, word) => world.process(pid).write(start + 4 * n, word),
    }),
    effect: (_, [isInput, , , pid, start, bytes]) => (isInput === 0 ? {} : { wrote: { pid, start, bytes } }),
  },
  setmask: {
    arity: 1,
    refusal: (_, [mask]) =>
      MASKABLE_LINES.reduce((rest, line) => rest & ~(1 << line), mask) === 0
        ? undefined
        : `${hex(mask)} has a bit that is no device's, or is the disk's`,
    // The timer stays unmasked, so that every process can be preempted.
    effect: (_, [mask]) => ({ unmasked: mask | (1 << TIMER.line) }),
  },
  load_os: {
    arity: 3,
    touchesPages: true,
    refusal(world, [pages, pid, first]) {
      const bootPages = Math.floor(world.projection.bootBytes / PAGE_BYTES);
      const beyond = first + pages > bootPages ? `the boot region has ${plural(bootPages, 'page')}` : undefined;
      return badPid(world, pid) ?? badRange(world, pid, 0, pages * PAGE_BYTES) ?? beyond;
    },
    effect: (world, [pages, pid, first]) =>
      fill(world.process(pid), 0, pages * PAGE_BYTES, (offset) =>
        world.projection.medium.word(first * PAGE_WORDS + offset / 4),
      ),
  },
};

// What a program finds in its registers and on its stack.
import type { BootImage } from '../boot-image';
import type { Core } from '../core/core';
import { CP0, GPR } from '../isa/registers';
import type { Machine } from '../machine';

const A2 = 6;
const FIRST_STATUS = { mars: 0x0000ff11, spim: 0x3000ff10 } as const;

export function start({ cores, platform, config }: Machine, { argv = [], hosting }: BootImage): void {
  const { globalPointer, stacks } = platform.map;
  const isSpim = config.platform === 'spim';
  for (const { registers, unit } of cores) {
    registers.set(GPR.gp, globalPointer);
    registers.set(GPR.sp, stacks.pointer - unit * stacks.spacing);
    registers.set(CP0.Status, isSpim ? FIRST_STATUS.spim : FIRST_STATUS.mars);
  }
  // SPIM passes the program's name first, and MARS leaves it out.
  if (isSpim) passArguments(cores[0]!, argv.length > 0 ? argv : ['program'], true);
  else if (argv.length > 1) passArguments(cores[0]!, argv.slice(1), false);
  if (hosting?.alignsStack) for (const { registers } of cores) registers.set(GPR.sp, (registers.get(GPR.sp) - 16) & ~7);
}

/** The strings go at the top of the stack, and below them the pointers, then argc, where `$sp` points. */
function passArguments({ registers, memory, platform }: Core, texts: readonly string[], hasEnvironment: boolean): void {
  const { pointer, end } = platform.map.stacks;
  let free = end - 3;
  const pointers = texts.map((text) => {
    const bytes = new TextEncoder().encode(`${text}\0`);
    free -= bytes.length;
    memory.main.place({ address: free, bytes });
    return free;
  });
  const words = Int32Array.from([texts.length, ...pointers, 0, ...(hasEnvironment ? [0] : [])]);
  const sp = Math.min(pointer + 4, free & ~3) - words.byteLength;
  memory.main.place({ address: sp, bytes: new Uint8Array(words.buffer) });
  registers.set(GPR.sp, sp);
  registers.set(GPR.a0, texts.length);
  registers.set(GPR.a1, sp + 4);
  if (!hasEnvironment) return;
  registers.set(A2, sp + words.byteLength - 4);
  // SPIM's start-up code leaves this behind.
  registers.set(GPR.v0, 4 * texts.length);
}

import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../config';
import { mips32Platform } from '../mips32/platform';
import { MIPS86 } from '../platforms/platform';

it('gives every instruction the same properties, without which the interpreter is a third slower', () => {
  const all = [...MIPS86.isa.all, ...mips32Platform({ ...DEFAULT_CONFIG, platform: 'mars' }).isa.all];
  expect(new Set(all.map((instruction) => Object.keys(instruction).join())).size).toBe(1);
});

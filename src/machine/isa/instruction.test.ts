import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../config';
import { mips32Platform } from '../mips32/platform';
import { MIPS86 } from '../platforms/platform';

it('gives every instruction one fast shape, without which the interpreter is a third slower', () => {
  setFlagsFromString('--allow-natives-syntax');
  const hasFastProperties = runInThisContext('(object) => %HasFastProperties(object)');
  const all = [...MIPS86.isa.all, ...mips32Platform({ ...DEFAULT_CONFIG, platform: 'mars' }).isa.all];
  expect(all.filter((instruction) => !hasFastProperties(instruction))).toEqual([]);
  expect(new Set(all.map((instruction) => Object.keys(instruction).join())).size).toBe(1);
});

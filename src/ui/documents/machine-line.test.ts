import { expect, it } from 'vitest';
import { settingsIn, withSettings } from './machine-line';

it.each([
  ['# T\nnop', '# T\n.machine sb=2\nnop'],
  ['.machine memory=sc  # sb=9\r\nnop', '.machine memory=sc sb=2  # sb=9\r\nnop'],
  ['.machine sb = 4 tlb=8\n.machine ends=no', '.machine sb=2 tlb=8\n.machine ends=no'],
  ['# T', '# T\n.machine sb=2\n'],
  ['.MACHINE SB = N * 4, tlb=8 // sb=1\rnop\n', '.MACHINE sb=2, tlb=8 // sb=1\rnop\n'],
  ['/*\n.machine sb=1\n*/ nop; .machine tlb=8; nop', '/*\n.machine sb=1\n*/ nop; .machine tlb=8 sb=2; nop'],
  ['.ascii "a; .machine sb=1"', '.machine sb=2\n.ascii "a; .machine sb=1"'],
  ['/* T\n */\nint main() {}', '/* T\n */\n#pragma mips86 machine sb=2\nint main() {}'],
  ['#include <stdio.h>\nint x;', '#pragma mips86 machine sb=2\n#include <stdio.h>\nint x;'],
  ['#pragma mips86 machine sb=N /* 4 */\nint x;', '#pragma mips86 machine sb=2 /* 4 */\nint x;'],
])('sets a machine setting in %j', (source, edited) => expect(withSettings(source, { sb: 2 })).toBe(edited));

it('reads the settings as they are written, the last of each', () => {
  expect(Object.fromEntries(settingsIn('.machine sb=1 sector-words = 2 * N # ways=3\n.machine SB=4'))).toEqual({
    sb: '4',
    'sector-words': '2 * N',
  });
});

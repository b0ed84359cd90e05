import { expect, it } from 'vitest';
import { Rig } from '../../testing/device-helpers';
import { readVariables } from './read-variables';

it('tells main memory from the cache until the line is written back', () => {
  const rig = new Rig(`.machine memory=sc sets=1 ways=1 line=64
.data
x: .word 1
list: .byte 1, 2, 3
text: .asciiz "ab"
.align 8
far: .word 0
.text
li $t0, 7; sw $t0, x; sb $t0, list+2; lw $t0, far; halt`);
  const rows = () => Object.fromEntries(readVariables(rig.machine, rig.names).rows.map((row) => [row.name, row]));
  rig.take('core0*5');
  expect(rows()).toMatchObject({
    x: { value: 7, behind: { value: 1, cache: 0 } },
    list: { values: [1, 2, 7], newerIn: 0 },
    text: { text: 'ab', newerIn: undefined },
  });
  rig.take('core0*2');
  expect(rows()).toMatchObject({ x: { value: 7, behind: undefined }, list: { values: [1, 2, 7], newerIn: undefined } });
});

it("shows a lone core's buffered stores in the array that they are to", () => {
  const rig = new Rig('.data\nlist: .space 20\n.text\nli $t0, 7; sw $t0, list+4; halt');
  rig.take('core0*3');
  expect(readVariables(rig.machine, rig.names).rows).toMatchObject([
    { values: [0, 0, 0, 0, 0], buffered: [undefined, 7, undefined, undefined, undefined] },
  ]);
});

it('knows which words are entries of the page tables', () => {
  const rig = new Rig('.data\nx: .word 1\n.pagetable root\nentry: .map 0, 0x1000, u\n.init 0:pto = root\n.text\nhalt');
  expect(readVariables(rig.machine, rig.names).entries).toEqual(new Set([rig.address('entry')]));
});

it.each([
  [0x0a6e6e41, 'Ann\n'],
  [0xa9c36f5a, 'Zoé'],
  [0x4142, undefined],
  [0x01020304, undefined],
  [-1, undefined],
])('reads %d in .space as the text %j', (word, asText) => {
  const rig = new Rig(`.machine memory=sc\n.data\nroom: .space 32\n.text\n.init 0:$t0 = ${word}\nsw $t0, room; halt`);
  rig.take('core0*2');
  expect(readVariables(rig.machine, rig.names).rows).toMatchObject([{ kind: 'list', asText }]);
});

it('cuts a long string between two characters', () => {
  const rig = new Rig(`.data\nlong: .asciiz "a${'é'.repeat(40)}"\n.text\nhalt`);
  expect(readVariables(rig.machine, rig.names).rows[0].text).toBe(`a${'é'.repeat(23)}…`);
});

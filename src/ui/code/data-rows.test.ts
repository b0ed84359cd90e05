import { expect, it } from 'vitest';
import { Names } from '../../debugger';
import { boot } from '../../testing/machines';
import { blocksOf, DATA_TYPES, regionsOf, rowsBetween, rowShowing } from './data-rows';
import { textOf } from './formats';

/** The rows as text. `code` is run first, and what it has changed is in brackets. */
function dataOf(data, code = '', options = {}) {
  const source = `.machine platform=mars\n.data\n${data}\n.text\nmain: ${code}\nli $v0, 10\nsyscall`;
  const [earlier] = boot(source).machine.cores;
  const { machine, program, address } = boot(source).run();
  const names = new Names(program);
  const { format = 'auto', choices = {}, followed } = options;
  const blocks = blocksOf(machine.cores[0], names, regionsOf(machine, names), {
    format,
    columns: 44,
    choices: new Map(Object.entries(choices).map(([name, choice]) => [` ${name}`, choice])),
    followed: followed && address(followed[0]) + followed[1],
  });
  const marked = (text, hasMoved) => (hasMoved ? `[${text}]` : text);
  const rowText = ({ block: { region, type, start }, number, index, values, runs }) =>
    [
      number === start ? `${region.name} ${type}` : `${index}:`,
      ...values.map((value) => marked(textOf(value, DATA_TYPES[type], format, names), value.before)),
      ...(runs ? [runs.map(({ text, hasMoved }) => marked(text, hasMoved)).join('')] : []),
    ].join(' ');
  const rows = (first = 0, end = 100) => rowsBetween(machine.cores[0], earlier, blocks, first, end).map(rowText);
  return { rows, blocks, address };
}

it('shows each label as its directive says, with the heap and then the strings last', () => {
  const data = `s: .asciiz "hi\\n"\nw: .word 5, w\nh: .half -3\nb: .byte 'a', -1\nf: .float 0.1\nd: .double 0.1`;
  expect(dataOf(data, 'li $a0, 4\nli $v0, 9\nsyscall\nsw $a0, ($v0)\nsb $a0, b+1').rows()).toEqual([
    'w words',
    '0: 5 &w',
    'h halves -3',
    'b bytes',
    '0: 97 [4]',
    'f floats 0.1',
    'd doubles 0.1',
    'heap words [4]',
    's text hi\\n',
  ]);
});

it('writes values in the chosen form, and a label as the chosen type', () => {
  const data = `b: .byte 'a', 10, -1\nf: .float 1`;
  expect(dataOf(data, '', { format: 'hex' }).rows()).toEqual(['b bytes', '0: 0x61 0x0a 0xff', 'f floats 0x3f800000']);
  expect(dataOf(data, '', { format: 'character' }).rows()[1]).toBe("0: 'a' '\\n' -1");
  expect(dataOf(data, '', { format: 'decimal', choices: { f: { type: 'words' } } }).rows()[2]).toBe(
    'f words 1065353216',
  );
});

it("shows the keyboard's address in hexadecimal", () => {
  expect(dataOf('p: .word 0xffff0000, -1').rows()[1]).toBe('0: 0xffff0000 -1');
});

it('takes .space for text once it holds some, and for bytes where words would not be aligned', () => {
  const { rows } = dataOf('t: .space 9\nodd: .space 4', 'li $t0, 0x636261\nsw $t0, t');
  expect(rows()).toEqual(['t text [abc]', 'odd bytes', '0: 0 0 0 0']);
});

it('never splits a character between the rows of a long string', () => {
  const text = 'aäöü€'.repeat(20);
  const [, ...rows] = dataOf(`s: .asciiz "${text}"`, '', { choices: { s: { isOpen: true } } }).rows();
  expect(rows.length).toBeGreaterThan(3);
  expect(rows.map((row) => row.split(' ')[1]).join('')).toBe(text);
});

it('shows a few rows of a huge array around its last write, and any of them once it is opened', () => {
  const [data, code] = ['big: .space 2000000\nafter: .word 1', 'li $t0, 123456\nsw $t0, big+400000'];
  const closed = dataOf(data, code, { followed: ['big', 400_000] });
  expect(closed.rows()).toHaveLength(6);
  expect(closed.rows()[rowShowing(closed.blocks, closed.address('big') + 400_000)]).toBe('100000: [123456] 0 0 0');

  const open = dataOf(data, code, { choices: { big: { isOpen: true } } });
  const last = rowShowing(open.blocks, open.address('after'));
  expect(open.rows(last - 1, last + 5)).toEqual(['499995: 0 0 0 0 0', 'after words 1']);
});

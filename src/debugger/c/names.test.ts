import { expect, it } from 'vitest';
import { assembled, boot } from '../../testing/machines';
import { loadCompiler } from '../../toolchain/front-ends';
import { cPlaceName, cPointerName, observedPointerName } from './names';

await loadCompiler();

const SOURCE = `#include <stdlib.h>
struct node { int value; struct node *next; } nodes[2], *head, *none;
int *inner = &nodes[1].value, number = 0x10010000;
void link(struct node *local) {
  head = malloc(sizeof *head);
  head->next = malloc(sizeof *head);
  head->next->next = local;
  local->next = &nodes[1];
  halt();
}
#pragma mips86 core 1
void work(void) { struct node mine; link(&mine); }
#pragma mips86 core 0
void idle(void) {}
#pragma mips86 exists head == &nodes[1] && none != NULL && number == 0`;

const program = assembled(SOURCE);
const { machine } = boot(SOURCE).run();
const addressOf = (name) => program.c.globals.find((each) => each.name === name).address;
const follow = (address) => machine.memory.peek(address | 0);
const told = (address, on) => [cPlaceName(program, address, on), cPointerName(program, address, follow(address), on)];

it('names what a pointer means by its type', () => {
  expect(['inner', 'none', 'number', 'head'].map((name) => told(addressOf(name)))).toEqual([
    ['inner', '&nodes[1].value'],
    ['none', 'NULL'],
    ['number', undefined],
    ['head', '&heap[4]'],
  ]);
  expect(observedPointerName(program, 'head', addressOf('nodes') + 8)).toBe('&nodes[1]');
});

it('names the heap by the pointers into it, and a stack by its calls', () => {
  const first = follow(addressOf('head')) + 4;
  const second = follow(first) + 4;
  const mine = follow(second);
  expect([first, second, mine + 4].map((address) => told(address, machine))).toEqual([
    ['heap[4].next', '&heap[16]'],
    ['heap[16].next', '&1:work.mine'],
    ['1:work.mine.next', '&nodes[1]'],
  ]);
  expect([mine - 20, mine - 100].map((address) => cPlaceName(program, address, machine))).toEqual([
    'saved $ra',
    '1:stack[-108]',
  ]);
  expect([second, mine].map((address) => cPlaceName(program, address))).toEqual(['heap[20]', '1:stack[-8]']);
});

it('keeps the pointers of a condition as they are written', () => {
  expect(program.question.text).toBe('head == &nodes[1] && none != NULL && number == 0');
});

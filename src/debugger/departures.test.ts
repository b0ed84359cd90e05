import { expect, it } from 'vitest';
import { pastOf } from '../testing/past';
import { parseSchedule } from './schedule/schedule';
import { situationOf } from './session/situation';

const listed = (session) => situationOf(session).departures.map(({ kind, step }) => `${kind} ${step}`);
const departures = (source, schedule) => listed(pastOf(source, schedule).session);
const PAGED =
  '.pagetable root\n.map main, main, xua\n.map 0x5000, main, ua, 2\n.init 0:mode = 1, 0:pto = root\n.ktext\nhalt\n.text\n.core 0\nmain: lw $t0, 0x5000($zero)\nlw $t0, 0x6000($zero)\nhalt';

it('lists the first of each thing that no search does', () => {
  const schedule = 'core0 set:0:t0=1 input:a set:0:t0=2 cache0:evict disk-image:AQ core0*2 sb0 disk:fault';
  expect(departures('lw $t0, 0($gp)\nli $t0, 0x20\nsw $t0, DISK.CMD\nhalt', schedule)).toEqual([
    'set 2',
    'input 3',
    'eviction 5',
    'disk-image 6',
    'device 10',
  ]);
});

it('counts neither the end of input nor a drop that a full TLB makes by itself', () => {
  expect(departures('nop\nhalt', 'eof fair1')).toEqual([]);
  const walked = 'mmu0*3 mmu0:create=0x5 mmu0:drop=0x400,level=2';
  expect(departures(PAGED, walked)).toEqual(['drop 5']);
  const { session } = pastOf(`.machine tlb=8\n${PAGED}`, 'mmu0*6 core0 mmu0*2');
  const drop = situationOf(session).options.find(({ name }) => name.includes('drop'));
  session.take(drop.name);
  session.work();
  expect([session.history.position, listed(session)]).toEqual([10, []]);
});

it('follows Back, and forgets a step that another has replaced', () => {
  const { session } = pastOf(PAGED, 'mmu0*2 mmu0:drop=0x400,level=2');
  const after = (act) => (act(), session.work(), listed(session));
  expect(after(() => session.back())).toEqual([]);
  expect(after(() => session.step('fair1', 0))).toEqual(['drop 3']);
  expect(after(() => session.play(parseSchedule('mmu0*2 mmu0:extend=0x400'), Infinity))).toEqual([]);
});

import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { parseSchedule } from '../debugger/schedule/schedule';
import { freshScenario } from '../debugger/sharing/scenario';
import { MachineServer } from './machine-server';

const ENDLESS = 'loop: addiu $t0, $t0, 1\nj loop';
const IMAGE = `disk-image:${'QUJD'.repeat(500)}`;

beforeEach(() => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 10));
});
afterEach(() => vi.restoreAllMocks());

function opened(schedule, position) {
  const server = new MachineServer(undefined);
  const scenario = { ...freshScenario(ENDLESS), schedule, position, fresh: false };
  return { server, frame: server.send({ type: 'open', scenario }) };
}

it('tells how far a run has come now and then, without the disk image', () => {
  const { server } = opened(IMAGE, 1);
  server.send({ type: 'run', scheduler: 'fair1', seed: 0 });
  const frames = Array.from({ length: 40 }, () => server.send({ type: 'work' }));
  const told = frames.filter(({ progress }) => progress);
  expect(told.length).toBeGreaterThan(1);
  expect(told.length).toBeLessThan(5);
  for (const { progress, situation } of told) {
    const { position } = situation;
    expect(progress).toEqual({ kept: IMAGE.length, added: ` fair1*${position - 1}`, position });
  }
});

it('tells where a replay leads, also after an edit on the way', () => {
  const { server, frame } = opened('fair1*9000000000', 8e9);
  expect(frame.situation.busy).toBe('seek');
  expect(frame.progress).toEqual({ kept: 0, added: 'fair1*9000000000', position: 8e9 });
  const edited = server.send({ type: 'edit', source: `nop\n${ENDLESS}`, machine: [], checks: [] });
  expect(edited.progress).toEqual({ kept: 0, added: 'fair1*8000000000', position: 8e9 });
});

it('keeps what is typed during a replay for its end', () => {
  const { server } = opened('fair1*300000', Infinity);
  let frame = server.send({ type: 'supply', move: parseSchedule('input:a')[0] });
  while (frame.situation.busy) frame = server.send({ type: 'work' });
  expect(frame.schedule.whole).toBe('fair1*300000 input:a');
});

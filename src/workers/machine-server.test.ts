import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { freshScenario } from '../debugger/sharing/scenario';
import { MachineServer } from './machine-server';

it('keeps the choice of automatic walks for a program, but not for a lesson', () => {
  const server = new MachineServer(undefined);
  const open = (source) => server.send({ type: 'open', scenario: freshScenario(source) }).automation.mmuSteps;
  server.send({ type: 'automate', preferences: { mmuSteps: true } });
  expect(open('nop')).toBe(true);
  expect(open(readFileSync('public/examples/store-buffering.s', 'utf8'))).toBe(false);
});

it('resets a lesson to the end of its prepared steps', () => {
  const server = new MachineServer(undefined);
  const send = (command) => {
    let frame = server.send(command);
    while (frame.situation.busy) frame = server.send({ type: 'work' });
    return frame.schedule;
  };
  const opened = send({ type: 'open', scenario: freshScenario(readFileSync('public/examples/dekker.s', 'utf8')) });
  const { whole } = send({ type: 'take', name: 'core0' });
  expect(send({ type: 'reset' })).toEqual({ ...opened, whole });
  send({ type: 'play', schedule: 'core1*3', position: Infinity, exact: true });
  expect(send({ type: 'reset' })).toEqual(opened);

  const canResetAfter = (command) => send(command) && server.send({ type: 'work' }).situation.canReset;
  expect(canResetAfter({ type: 'reset' })).toBe(false);
  expect(canResetAfter({ type: 'take', name: 'core0' })).toBe(true);
  expect(canResetAfter({ type: 'back' })).toBe(false);
  expect(canResetAfter({ type: 'seek', position: 0 })).toBe(true);
});

it('reports a program whose data does not fit the memory that the browser gave', () => {
  const server = new MachineServer(undefined, 2 ** 20);
  server.send({ type: 'open', scenario: { ...freshScenario('nop'), schedule: 'core0', position: 1, fresh: false } });
  const edit = (source) => server.send({ type: 'edit', source, machine: [], checks: [] });
  const { build, situation } = edit('nop\n.data\n.word 1 : 500000');
  expect([build.diagnostics[0].message, situation]).toEqual([expect.stringContaining('limit of 1 MiB'), undefined]);
  expect(edit('nop').schedule.whole).toBe('core0');
});

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { freshScenario } from '../../debugger/sharing/scenario';
import { loadOnDemand } from '../../toolchain/build-on-demand';
import { MachineServer } from '../../workers/machine-server';
import { Recovery } from './recovery';

const LESSON = readFileSync('public/examples/store-buffering.s', 'utf8');

it.each([
  ['a program', 'nop', true],
  ['a lesson', LESSON, false],
])('gives a new Worker the automation that the last one had for %s', async (_, source, mmuSteps) => {
  await loadOnDemand(source);
  const recovery = new Recovery();
  const answer = (server, commands) =>
    commands
      .map((command) => {
        const frame = server.send(command);
        recovery.noteAnswered(command, frame);
        return frame;
      })
      .at(-1);
  const last = answer(new MachineServer(undefined), [
    { type: 'automate', preferences: { mmuSteps: true } },
    { type: 'open', scenario: freshScenario(source) },
  ]);
  const state = { document: { id: 'p', source, machine: [], checks: [] }, schedule: last.schedule };
  recovery.afterDeath('a test', state);
  const next = answer(new MachineServer(undefined), recovery.commands(state));
  expect(next.automation.mmuSteps).toBe(mmuSteps);
  expect([next.automation, next.schedule]).toEqual([last.automation, last.schedule]);
});

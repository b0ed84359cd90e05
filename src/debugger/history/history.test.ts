import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Machine } from '../../machine/machine';
import { assembled, smallStorage, stateOf } from '../../testing/machines';
import { anyPrograms, pick } from '../../testing/random-programs';
import { Names } from '../describe/names';
import { Player } from '../schedule/player';
import { parseSchedule } from '../schedule/schedule';
import { History, RECENT_STEPS } from './history';

const storages = [smallStorage(), smallStorage()];

function start(source) {
  const program = assembled(source);
  const machine = Machine.boot(program.image, { storage: storages[0] });
  const history = new History(machine, new Names(program));
  const expectAsReplayed = () => {
    const twin = Machine.boot(program.image, { storage: storages[1] });
    new Player(twin, history.player.schedule).follow(history.position);
    expect(stateOf(machine)).toBe(stateOf(twin));
    expect(history.recent).toHaveLength(Math.min(history.position, RECENT_STEPS));
  };
  const run = (scheduler, steps) => {
    const target = history.position + steps;
    history.run(scheduler, 1, {}, () => history.position >= target);
    history.seek(history.position);
  };
  return { machine, history, run, expectAsReplayed };
}

it('is in the state of its schedule after any mix of steps, runs and jumps', () => {
  const action = fc.tuple(fc.constantFrom('take', 'take', 'take', 'seek', 'back', 'fair1'), fc.nat(999));
  fc.assert(
    fc.property(anyPrograms, fc.array(action, { maxLength: 12 }), (source, actions) => {
      const { machine, history, run, expectAsReplayed } = start(source);
      for (const [kind, number] of actions) {
        if (kind === 'fair1') run(kind, number % 400);
        else if (kind === 'take' && pick(machine, number) !== undefined) history.take(pick(machine, number));
        else
          history.seek(
            kind === 'back' ? Math.max(history.position - 1, 0) : Math.round((history.player.length * number) / 999),
          );
        expectAsReplayed();
      }
    }),
    { numRuns: 40 },
  );
});

it('goes back through checkpoints, and forgets those of a future that was replaced', () => {
  const { machine, history, run, expectAsReplayed } = start(`
    .core 0, 1
    loop: lw $t0, 0($gp)
          addu $t1, $t1, $t0
          addiu $t0, $t0, 1
          sw $t0, 0($gp)
          j loop`);
  run('fair1', 350_000);
  for (const position of [349_999, 100_000, 100_301, 250_000, 5, 150_000]) {
    history.seek(position);
    expect(history.position).toBe(position);
    expectAsReplayed();
  }
  history.take(machine.enabled().at(-1));
  run('fair1', 150_000);
  history.seek(280_000);
  expectAsReplayed();
});

it('keeps the checkpoints that another schedule shares, and only those', () => {
  const { history, expectAsReplayed } = start('.core 0, 1\nloop: addiu $t0, $t0, 1; sw $t0, 0($gp); j loop');
  history.replace(parseSchedule('random1*900'));
  for (const position of [300, 400, 800]) {
    history.replay(position, {}, () => false);
    history.checkpoints.saveIfDue(position, history.player.cursor, Infinity);
  }
  expect(history.replace(parseSchedule('random1*400 fair1*900'))).toBe(400);
  expect([history.position, history.checkpoints.nearest(Infinity)]).toEqual([400, 400]);
  history.seek(Infinity);
  expectAsReplayed();
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KEPT_OUTPUT_BYTES } from '../../machine/host/output';
import { Machine } from '../../machine/machine';
import { usedEnd } from '../../machine/state/storage';
import { assembled, smallStorage, stateOf } from '../../testing/machines';
import { Player } from '../schedule/player';
import { Checkpoints } from './checkpoints';
import { applyDelta, catchUp, joinDeltas } from './delta';

it('has deltas that lead both ways, alone or joined', () => {
  const image = fc.array(fc.oneof(fc.constant(0), fc.integer(), fc.integer()), { minLength: 90, maxLength: 90 });
  fc.assert(
    fc.property(image, image, image, (...lists) => {
      const [a, b, c] = lists.map((list, n) => Int32Array.from(list, (word, i) => (i > 40 ? n : word)));
      const moving = a.slice();
      const deltas = [catchUp(moving, b, [0, 90]), catchUp(moving, c, [0, 30], [30, 90])];
      expect(moving).toEqual(c);
      applyDelta(moving, joinDeltas(...deltas));
      expect(moving).toEqual(a);
      applyDelta(moving, deltas[0]);
      expect(moving).toEqual(b);
    }),
  );
});

const { image } = assembled(`
  loop: sw $t0, 0($gp)
        addiu $gp, $gp, 260
        addiu $t0, $t0, 1
        j loop`);

it.each([
  ['number', { count: 6, bytes: Infinity }],
  ['size', { count: Infinity, bytes: 0 }],
])('restores every checkpoint, in any storage, after thinning them for their %s', (_, limits) => {
  const machine = Machine.boot(image, { storage: smallStorage() });
  const other = Machine.attach(image, smallStorage());
  const player = new Player(machine);
  const checkpoints = new Checkpoints(machine.state.words, player.cursor, {
    intervalMs: 1,
    smallBytes: Infinity,
    ...limits,
  });
  const states = new Map([[0, stateOf(machine)]]);
  const runAndCheck = (scheduler) => {
    for (let round = 0; round < 20; round++) {
      player.run(scheduler, 0, 50);
      states.set(player.position, stateOf(machine));
      checkpoints.saveIfDue(player.position, player.cursor, 1e9);
    }
    const { positions } = checkpoints;
    expect(positions.length).toBeGreaterThan(1);
    expect(positions.length).toBeLessThan(15);
    for (const position of [...positions.toReversed(), ...positions]) {
      checkpoints.restore(position + 1, other.state.words);
      expect(stateOf(other)).toBe(states.get(position));
    }
  };
  runAndCheck('fair1');
  player.moveTo(checkpoints.restore(500));
  checkpoints.forgetAfter(player.position);
  runAndCheck('random1');
});

it('keeps endless output within a small room, with the latest steps close and the others evenly spread', () => {
  const machine = Machine.boot(image, { storage: smallStorage() });
  const { cursor } = new Player(machine);
  const { words } = machine.state;
  // The output's ring is then the last thing in storage.
  machine.output.print(new Uint8Array(KEPT_OUTPUT_BYTES).fill(1));
  const checkpoints = new Checkpoints(words, cursor);
  const SAVES = 1000;
  let most = 0;
  for (let position = 1; position <= SAVES; position++) {
    words.fill(position, usedEnd(words) - KEPT_OUTPUT_BYTES / 4, usedEnd(words));
    checkpoints.saveIfDue(position, cursor, 1e6);
    most = Math.max(most, checkpoints.bytes);
  }
  expect(most).toBeLessThan(0.7 * SAVES * KEPT_OUTPUT_BYTES);
  const gaps = checkpoints.positions.map((position, index, all) => position - (all[index - 1] ?? 0));
  expect(Math.max(...gaps.slice(-50))).toBe(1);
  expect(Math.max(...gaps)).toBeLessThan(10);
});

it('restores the pages that lie past the page map', () => {
  let far;
  const monitor = ({ state }) => {
    far = state.space(2 ** 32);
    return { after: () => undefined };
  };
  const machine = Machine.boot(image, { storage: smallStorage(), monitor });
  const player = new Player(machine);
  const checkpoints = new Checkpoints(machine.state.words, player.cursor);
  far.set(2 ** 31, 7);
  checkpoints.saveIfDue(1, player.cursor, 1e9);
  checkpoints.restore(0);
  expect(far.get(2 ** 31)).toBe(0);
  checkpoints.restore(1);
  expect(far.get(2 ** 31)).toBe(7);
});

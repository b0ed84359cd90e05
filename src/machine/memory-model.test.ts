// A made-up model is one more object: whatever is built on the machine must work under it unchanged.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { finish } from '../analysis/task';
import { why } from '../analysis/why/why';
import { inspectFlow } from '../checks/flow/inspect';
import { Names } from '../debugger/describe/names';
import { History } from '../debugger/history/history';
import { traceOf } from '../debugger/past/trace';
import { parseSchedule } from '../debugger/schedule/schedule';
import { stepsNamed } from '../debugger/schedule/step-names';
import { explored, keysOf, programOf, rowsOf, workspace } from '../testing/explore-helpers';
import { plainPrograms } from '../testing/explore-programs';
import { boot, stateOf } from '../testing/machines';
import { pastOf } from '../testing/past';
import { SETTING_RULES } from './config';
import { wordAddress } from './lanes';
import { MEMORY_MODELS } from './memory-model';

const MADE_UP = {
  /** A store may overtake those to other words, and `rmw` waits only for stores to its own. */
  overtaking: {
    ...MEMORY_MODELS.tso,
    mayOvertake: (buffer, position) =>
      buffer.entries().findIndex(({ address }) => wordAddress(address) === wordAddress(buffer.addressAt(position))) ===
      position,
    holdsBack: ({ kind }, { buffer, plan }) =>
      kind === 'fence' || (kind === 'rmw' && buffer.coveredLanes(plan.physical) !== 0),
  },
  /** A load sees no other core's stores. */
  blind: { ...MEMORY_MODELS.tso, read: () => 0 },
};

beforeAll(() => {
  Object.assign(MEMORY_MODELS, MADE_UP);
  SETTING_RULES.memory.words.push(...Object.keys(MADE_UP));
});
afterAll(() => {
  for (const name of SETTING_RULES.memory.words.splice(-Object.keys(MADE_UP).length)) delete MEMORY_MODELS[name];
});

const X = '0x10010000';
const Y = '0x10010004';
const twoCores = (first, second = '', memory = 'overtaking') => `.machine memory=${memory}
  .data
  x: .word 0
  y: .word 0
  .text
  .core 0
  ${first}; halt
  .core 1
  ${second}
  halt
  .init 0:$s0 = x, 1:$s0 = x, 0:$t0 = 1, 0:$t1 = 2`;
const SEND = 'sw $t0, 0($s0); sw $t1, 4($s0)';
const RECEIVE = 'lw $t0, 4($s0); lw $t1, 0($s0)';

it('has a step for each store that may leave, named by its address', () => {
  const rig = boot(twoCores(`${SEND}; sw $t1, 0($s0)`)).play('core0*3');
  expect(rig.enabled()).toEqual([`sb0:${X}`, `sb0:${Y}`]);
  const { title, events } = rig.report(`sb0:${Y}`);
  expect([title, events[0].position]).toEqual(['Buffer 0 drains y ← 2', 1]);
  expect([rig.word('x'), rig.word('y'), rig.enabled()]).toEqual([0, 2, ['sb0']]);
  expect([rig.play('sb0').word('x'), rig.run().word('x')]).toEqual([1, 2]);
});

it('asks the model what an instruction waits for', () => {
  const statusAt = (code) =>
    boot(twoCores(`sw $t0, 4($s0); ${code}`))
      .play('core0')
      .status();
  expect(['rmw $t0, $s0, $t1', 'mfence'].map(statusAt)).toEqual(['ready', 'awaits-empty-buffer']);
});

it('goes back over a store that overtook', () => {
  const { machine, program } = boot(twoCores(SEND));
  const history = new History(machine, new Names(program));
  const before = ['core0', 'core0', `sb0:${Y}`, 'sb0'].map((name) => {
    const state = stateOf(machine);
    history.take(stepsNamed(machine, name)[0]);
    return state;
  });
  for (const position of [3, 2, 0, 3]) {
    history.seek(position);
    expect(stateOf(machine)).toBe(before[position]);
  }
});

it("pairs each drain with its own store, in the timeline and in 'why'", () => {
  const source = twoCores(SEND, RECEIVE);
  const schedule = `core0*2 sb0:${Y} core1*2 sb0`;
  const { arrows } = pastOf(source, schedule).ask(traceOf, 0, 6);
  expect(arrows.filter(({ kind }) => kind === 'wait').map(({ from, to }) => `${from} ${to}`)).toEqual(['2 3', '1 6']);
  const { events, edges } = finish(why(programOf(source), parseSchedule(schedule), workspace));
  const sources = edges.filter(({ relation }) => relation === 'rf').map(({ from }) => events[from]);
  expect(sources.map(({ kind, location }) => `${kind} ${location}`).sort()).toEqual(['initial x', 'write y']);
});

it('lets taint leave with its own store', () => {
  const rig = boot(`.check flow\n.secret 0:$t1\n${twoCores(SEND)}`).play(`core0*2 sb0:${Y} sb0`);
  const tainted = inspectFlow(rig.machine, new Names(rig.program)).rows.filter(({ taint }) => taint === 'data');
  expect(tainted.map(({ name }) => name)).toEqual(['0:$t1', 'y']);
});

it.each([
  ['tso', SEND, ['0 0', '0 1', '2 1']],
  ['overtaking', SEND, ['0 0', '0 1', '2 0', '2 1']],
  ['overtaking', SEND.replace(';', '; mfence;'), ['0 0', '0 1', '2 1']],
  ['blind', SEND, ['0 0']],
])('explores a message under %s: %s', (memory, send, rows) => {
  expect(rowsOf(explored(`${twoCores(send, RECEIVE, memory)}\n.observe 1:$t0, 1:$t1`)).sort()).toEqual(rows);
});

it('reduces a search without losing anything', () => {
  fc.assert(
    fc.property(plainPrograms, (source) => {
      const program = programOf(source, 'memory=overtaking');
      const plain = explored(program, { reduce: false, witnesses: false, maxStates: 5000 });
      fc.pre(plain.complete);
      expect(keysOf(explored(program))).toEqual(keysOf(plain));
    }),
    { numRuns: Number(process.env.RUNS ?? 30), unbiased: true },
  );
});

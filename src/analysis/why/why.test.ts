import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseSchedule } from '../../debugger/schedule/schedule';
import { programOf, STORE_BUFFERING, workspace } from '../../testing/explore-helpers';
import { plainPrograms } from '../../testing/explore-programs';
import { compareWithSc } from '../queries/compare-with-sc';
import { finish } from '../task';
import type { EventEdge, ExecutionGraph } from './execution-graph';
import { why } from './why';

const graphOf = (source: string, schedule: string): ExecutionGraph =>
  finish(why(programOf(source), parseSchedule(schedule), workspace));

function spell({ events }: ExecutionGraph, edges: readonly EventEdge[]): string[] {
  const name = (id: number): string => `${events[id]!.kind} ${events[id]!.location}`;
  return edges.map(({ relation, from, to }) => `${name(from)} ${relation} ${name(to)}`);
}

it('finds the cycle of store buffering, even while the stores are still buffered', () => {
  for (const schedule of ['core0*5 core1*5', 'core0*5 core1*5 sb0 sb1']) {
    const graph = graphOf(STORE_BUFFERING, schedule);
    expect(spell(graph, graph.cycle)).toEqual([
      'write x po read y',
      'read y fr write y',
      'write y po read x',
      'read x fr write x',
    ]);
    expect(graph.sentence).toContain('Core 0 loaded y (line 8) while its store to x (line 7) was still in its buffer');
  }
});

it('finds none in a run that SC allows', () => {
  const graph = graphOf(STORE_BUFFERING, 'core0*5 sb0 core1*5 sb1');
  expect(graph).toMatchObject({ cycle: [], reorderings: [], truncated: false });
  expect(spell(graph, graph.edges).sort()).toEqual([
    'initial x co write x',
    'initial y co write y',
    'initial y rf read y',
    'read y fr write y',
    'write x po read y',
    'write x rf read x',
    'write y po read x',
  ]);
});

it('follows each byte to its own write', () => {
  const source =
    '.data\nv: .word 0\n.text\n.core 0\nsb $gp, 1($s0)\nlhu $t0, 0($s0)\nhalt\n.core 1\nsb $gp, 3($s0)\nhalt\n.init 0:$s0 = v, 1:$s0 = v';
  const graph = graphOf(source, 'core0*2 core1 sb1 sb0');
  expect(
    spell(
      graph,
      graph.edges.filter(({ relation }) => relation === 'rf' || relation === 'fr'),
    ),
  ).toEqual(['initial v rf read v', 'write v+1 rf read v']);
});

it('counts the rounds of a spin as one event, and bounds a long run', () => {
  expect(graphOf('a: lw $t0, 0($gp)\nb a', 'core0*20').events).toMatchObject([{ kind: 'initial' }, { repeats: 10 }]);
  const long = graphOf('a: sw $t0, 0($gp)\nlw $t0, 0($gp)\naddiu $t0, $t0, 1\nb a', 'fair1*20000');
  expect(long.truncated).toBe(true);
  expect(long.events.length).toBeLessThan(200);
});

it('finds a cycle for every outcome that only TSO allows, and none on the SC machine', () => {
  const racing = fc.oneof(plainPrograms, fc.constant(STORE_BUFFERING));
  const compared = { onlyTso: 0, onSc: 0 };
  fc.assert(
    fc.property(racing, (source) => {
      const program = programOf(source);
      const { exploration, underSc } = finish(compareWithSc(program, { workspace, maxStates: 5000 }));
      for (const { key, schedule } of exploration.outcomes) {
        const { cycle, reorderings } = finish(why(program, parseSchedule(schedule!), workspace));
        if (underSc[key] === 'no') {
          expect(reorderings.length).toBeGreaterThan(0);
          compared.onlyTso++;
        }
        if (program.image.config.memory === 'sc') {
          expect(cycle).toEqual([]);
          compared.onSc++;
        }
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 60), unbiased: true },
  );
  expect(compared.onlyTso).toBeGreaterThan(0);
  expect(compared.onSc).toBeGreaterThan(0);
});

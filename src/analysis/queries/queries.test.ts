import { describe, expect, it } from 'vitest';
import { parseSchedule } from '../../debugger/schedule/schedule';
import { observedValues } from '../../debugger/locations';
import {
  explored,
  keysOf,
  PETERSON,
  programOf,
  replay,
  rowsOf,
  STORE_BUFFERING,
  workspace,
} from '../../testing/explore-helpers';
import { drive, finish } from '../task';
import { compareWithSc } from './compare-with-sc';
import { guide } from './guide';
import { locate, stateGraph } from './state-graph';

const program = programOf(STORE_BUFFERING);
const bothZero = explored(program).outcomes[0]!.key;

describe('the comparison with SC', () => {
  it('marks what only TSO allows', () => {
    const { exploration, underSc } = finish(compareWithSc(program, { workspace }));
    expect(exploration.outcomes.map(({ key }) => underSc[key])).toEqual(['no', 'yes', 'yes', 'yes']);
    expect(finish(compareWithSc(programOf(PETERSON), { workspace })).underSc['never 0']).toBe('no');
  });

  it('does not mark it if the search under SC was cut short', () => {
    const { underSc } = finish(compareWithSc(programOf(PETERSON), { workspace, maxStates: 14 }));
    expect(Object.values(underSc)).not.toContain('no');
    expect(Object.values(underSc)).not.toEqual([]);
  });

  it('loses nothing that an earlier search settled when it is cancelled', async () => {
    const counting = programOf(
      '.core 0, 1\na: lw $t0, 0($gp)\naddiu $t0, $t0, 1\nsw $t0, 0($gp)\nb a\n.never [0x10008000] = 3',
    );
    const cancelled = (searched, earlier) =>
      drive(compareWithSc(searched, { workspace, earlier, maxStates: 1 }), {
        isCancelled: () => true,
        pause: () => undefined,
      });
    const partial = finish(compareWithSc(counting, { workspace, maxStates: 500 }));
    expect(partial.underSc).toEqual({ 'never 0': 'yes' });
    expect(await cancelled(counting, partial)).toMatchObject({
      exploration: { complete: false, violations: partial.exploration.violations },
      underSc: partial.underSc,
    });
    const whole = finish(compareWithSc(program, { workspace }));
    expect(await cancelled(program, whole)).toEqual(whole);
  });
});

describe('guidance', () => {
  it('marks the steps that keep an outcome reachable, and continues to it', () => {
    const { reachable, steps, schedule } = finish(guide(program, parseSchedule('core0*3'), bothZero, { workspace }));
    expect(reachable).toBe('yes');
    expect(steps).toEqual({ core0: 'yes', sb0: 'no', core1: 'yes' });
    expect(Object.values(observedValues(replay(program, `core0*3 ${schedule}`), program))).toEqual([0, 0]);
  });

  it('says no only after a complete search', () => {
    const from = parseSchedule('core0*3 sb0');
    expect(finish(guide(program, from, bothZero, { workspace }))).toEqual({
      reachable: 'no',
      steps: { core0: 'no', core1: 'no' },
    });
    expect(finish(guide(program, from, bothZero, { workspace, maxStates: 1 })).reachable).toBe('unknown');
  });

  it('needs no step to a violation that is here', () => {
    const from = parseSchedule('core0*8 core1*8');
    expect(finish(guide(programOf(PETERSON), from, 'never 0', { workspace })).schedule).toBe('');
  });

  it('needs no end of input for an outcome or fault that is here', () => {
    for (const end of ['halt', 'lw $t0, 1']) {
      const listener = programOf(`lw $t0, -0x6fec($zero); ${end}`);
      const [key] = keysOf(explored(listener));
      expect(finish(guide(listener, parseSchedule('core0'), key!, { workspace })).schedule).toBe('');
    }
  });

  const toStuck = (source: string, from: string): string | undefined =>
    finish(guide(programOf(source), parseSchedule(from), 'stuck', { workspace })).schedule;

  it.each(['halt', 'lw $t0, 1'])('needs no step to be stuck once `%s` is out of reach', (end) => {
    const source = `.core 0; sw $gp, 0($gp); halt; .core 1; lw $t0, 0($gp); bnez $t0, end; nop; a: b b; b: b a; end: ${end}`;
    expect(toStuck(source, 'core0')).toMatch(/^core1/);
    expect(toStuck(source, 'core0 core1')).toBe('');
  });

  it('still ends input if only that makes the machine stuck', () => {
    const source = 'a: lw $t0, -0x6fec($zero); andi $t0, $t0, 1; beqz $t0, a';
    expect(toStuck(source, 'core0')).toBe('eof');
    expect(toStuck(source, 'core0 eof')).toBe('');
  });

  it('is not stuck while a run can end in a state that the litmus filter rejects', () => {
    const rows = ['P0 | P1', 'MOV [x],$1 | MOV EAX,[x]', '| CMP EAX,$1', '| JE E', '| L: NOP', '| JMP L', '| E:'];
    expect(toStuck(`X86 t\n{ }\n${rows.join(' ;\n')} ;\nfilter (x=2)\nexists (x=1)`, '')).toMatch(/core1/);
  });
});

describe('the graph of states', () => {
  const graph = finish(stateGraph(program, { workspace }));

  it('leads from the start to every outcome, a memory step at a time', () => {
    expect(graph.complete).toBe(true);
    expect(rowsOf({ ...graph, violations: [] })).toEqual(['0 0', '0 1', '1 0', '1 1']);
    expect(graph.nodes[0]!.reaches).toHaveLength(4);
    for (const { outcome, reaches, depth } of graph.nodes.filter((node) => node.outcome)) {
      expect({ reaches, depth }).toEqual({ reaches: [outcome], depth: 6 });
    }
    expect(new Set(graph.edges.filter(({ unit }) => unit === 0).map(({ label }) => label))).toEqual(
      new Set(['sw $t0, x', 'lw $t1, y', 'x = 1']),
    );
  });

  it('knows which node a schedule is at', () => {
    const nodeAt = (schedule: string): number | undefined =>
      finish(locate(program, parseSchedule(schedule), { workspace }));
    expect(nodeAt('')).toBe(0);
    expect(nodeAt('core1')).toBe(0);
    for (const { from, to, step } of graph.edges) expect(nodeAt(`${graph.nodes[from]!.schedule} ${step}`)).toBe(to);
  });

  it('says where it was cut, and calls nothing there stuck', () => {
    const { complete, nodes } = finish(stateGraph(program, { workspace, maxNodes: 5 }));
    expect(complete).toBe(false);
    expect(nodes).toMatchObject(Array(5).fill({ open: true, violations: [] }));
  });

  it('marks violations and stuck states', () => {
    const { nodes } = finish(stateGraph(programOf('a: lw $t0, 0($gp)\nbeqz $t0, a\n.never 0:pc = a'), { workspace }));
    expect(nodes.flatMap(({ violations }) => violations.map(({ kind }) => kind))).toEqual(['never', 'stuck']);
  });
});

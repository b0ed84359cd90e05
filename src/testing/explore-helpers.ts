import { expect } from 'vitest';
import { explore, type ExploreOptions } from '../analysis/explore';
import type { Exploration, Findings } from '../analysis/results';
import { finish } from '../analysis/task';
import { Workspace } from '../analysis/workspace';
import { bootProgram } from '../debugger/monitors/checks';
import { Names } from '../debugger/describe/names';
import { observedValues } from '../debugger/locations';
import { Player } from '../debugger/schedule/player';
import { parseSchedule } from '../debugger/schedule/schedule';
import { violationsIn } from '../debugger/violations';
import type { Machine } from '../machine/machine';
import { allocateStorage } from '../machine/state/storage';
import type { Program } from '../toolchain/program';
import { assembled } from './machines';

export const workspace = new Workspace();
const replayStorage = allocateStorage();

export const programOf = assembled;

/** The machine as the file has it, with its input still open, after a schedule. It is valid until the next call. */
export function replay(program: Program, schedule: string): Machine {
  const machine = bootProgram(program, { storage: replayStorage, keepsCalls: true });
  new Player(machine, parseSchedule(schedule)).follow(Infinity);
  return machine;
}

export function expectWitnessesToReplay(program: Program, { outcomes, violations }: Findings, from = ''): void {
  for (const { values, schedule } of outcomes) {
    const machine = replay(program, `${from} ${schedule}`);
    expect(machine.isFinal()).toBe(true);
    expect(observedValues(machine, program)).toEqual(values);
  }
  for (const { kind, key, schedule } of violations) {
    const whole = `${from} ${schedule}`;
    if (kind !== 'stuck') {
      expect(violationsIn(replay(program, whole), new Names(program)).map((found) => found.key)).toContain(key);
      continue;
    }
    const rest = finish(explore(program, { from: parseSchedule(whole), witnesses: false, maxStates: 5000, workspace }));
    expect(rest.outcomes).toEqual([]);
    expect(rest.violations.filter((found) => found.kind === 'fault' || found.kind === 'undefined')).toEqual([]);
  }
}

/** Explores, and replays every witness. */
export function explored(source: string | Program, options: ExploreOptions = {}): Exploration {
  const program = typeof source === 'string' ? programOf(source) : source;
  const exploration = finish(explore(program, { workspace, ...options }));
  if (options.witnesses === undefined && !options.from) expectWitnessesToReplay(program, exploration);
  return exploration;
}

/** Each outcome as its values with spaces between. */
export const rowsOf = ({ outcomes }: Findings): string[] =>
  outcomes.map(({ values }) => Object.values(values).join(' '));
export const kindsOf = ({ violations }: Findings): string[] => violations.map(({ kind }) => kind).sort();
export const keysOf = ({ outcomes, violations }: Findings): string[] =>
  [...outcomes, ...violations].map(({ key }) => key).sort();

export const STORE_BUFFERING = `.data
x: .word 0
y: .word 0
.text
.core 0
    li $t0, 1
    sw $t0, x
    lw $t1, y
    halt
.core 1
    li $t0, 1
    sw $t0, y
    lw $t1, x
    halt
.exists 0:$t1 = 0 /\\ 1:$t1 = 0
`;

export const PETERSON = `.data
want0: .word 0
want1: .word 0
turn:  .word 0
.text
.core 0
        li   $t0, 1
        sw   $t0, want0
        sw   $t0, turn
wait0:  lw   $t1, want1
        beqz $t1, in0
        lw   $t1, turn
        bnez $t1, wait0
in0:    sw   $zero, want0
        halt
.core 1
        li   $t0, 1
        sw   $t0, want1
        sw   $zero, turn
wait1:  lw   $t1, want0
        beqz $t1, in1
        lw   $t1, turn
        beqz $t1, wait1
in1:    sw   $zero, want1
        halt
.never 0:pc = in0 /\\ 1:pc = in1
`;

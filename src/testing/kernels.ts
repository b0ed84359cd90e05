// Runs the kernel examples, as they are or with mistakes put in.
import { readFileSync } from 'node:fs';
import { withChecks } from '../checks/all-checks';
import { bootProgram, checkFindings, findingsMet } from '../debugger/monitors/checks';
import { Player } from '../debugger/schedule/player';
import { parseSchedule } from '../debugger/schedule/schedule';
import { build } from '../toolchain/build';
import { smallStorage } from './machines';

const storage = smallStorage();

/** Each edit is `[old, new]`, and must apply. */
export function edited(source, ...edits) {
  return edits.reduce((text, [from, to]) => {
    const changed = text.replace(from, () => to);
    if (changed === text) throw new Error(`The source has no ${from}`);
    return changed;
  }, source);
}

export const example = (file, ...edits) => edited(readFileSync(`public/examples/${file}`, 'utf8'), ...edits);

export const planted = (file, bug) => example(file, ['#define BUG NONE', `#define BUG ${bug}`]);

/** The rig is valid until the next call. */
export function start(source, overrides = {}) {
  const { program, diagnostics } = withChecks(build(source, overrides));
  if (!program) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n'));
  const machine = bootProgram(program, { storage });
  const player = new Player(machine);
  const addresses = new Map(program.labels.map(({ name, address }) => [name, address]));
  const rig = {
    program,
    machine,
    player,
    play: (schedule) => new Player(machine, parseSchedule(schedule)).follow(Infinity),
    /** Under the fair scheduler or, with a seed, a random one. */
    run({ seed = undefined, steps = 500_000, until = undefined } = {}) {
      player.run(seed === undefined ? 'fair1' : 'random1', seed ?? 0, steps, { stopsAfterStep: until });
      return rig;
    },
    /** Stops at the first finding. */
    runToFinding: (options = {}) => rig.run({ ...options, until: () => checkFindings(machine).length > 0 }).findings(),
    findings: () => findingsMet(machine),
    rules: () => rig.findings().map(({ rule }) => rule),
    output: () => new TextDecoder().decode(machine.output.kept()),
    word: (label, offset = 0) => machine.memory.peek(addresses.get(label) + offset),
  };
  return rig;
}

// Builds machines from source text, and drives and inspects them for tests.
import { withChecks } from '../checks/all-checks';
import { bootProgram } from '../debugger/monitors/checks';
import { Names } from '../debugger/describe/names';
import { reportMove } from '../debugger/describe/report';
import { Player } from '../debugger/schedule/player';
import { parseSchedule } from '../debugger/schedule/schedule';
import { nameStep } from '../debugger/schedule/step-names';
import { violationsIn } from '../debugger/violations';
import { FCSR, registerName } from '../machine/isa/registers';
import { allocateStorage, FIRST_FIELD, usedEnd } from '../machine/state/storage';
import { build } from '../toolchain/build';

export function assembled(source, ...machine) {
  const { program, diagnostics } = withChecks(build(source, { machine }));
  if (!program)
    throw new Error(`${diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n')}\n${source}`);
  return program;
}

export const smallStorage = () => allocateStorage({ capacityBytes: 4 << 20 });

/** Every word that is not zero, by a key that does not depend on the order in which pages were touched. */
export function stateOf({ state }) {
  const words = [];
  for (let index = FIRST_FIELD, end = usedEnd(state.words); index < end; index++) {
    if (state.words[index] !== 0) words.push([state.keyOf(index), state.words[index]]);
  }
  return words.sort((a, b) => a[0] - b[0]).join(' ');
}

const REGISTER_IDS = new Map(Array.from({ length: FCSR + 1 }, (_, id) => [registerName(id), id]).reverse());

export function boot(source, ...settings) {
  const program = assembled(source, ...settings);
  const machine = bootProgram(program, { storage: smallStorage() });
  const names = new Names(program);
  const address = (label) => program.labels.find(({ name }) => name === label).address | 0;
  const rig = {
    program,
    machine,
    address,
    play(schedule) {
      new Player(machine, parseSchedule(schedule)).follow(Infinity);
      return rig;
    },
    /** Runs under the fair scheduler until nothing can move. */
    run() {
      if (new Player(machine).run('fair1', 0, 100_000) !== 'rest') throw new Error('The program did not come to rest');
      return rig;
    },
    /** Takes one step, and returns its report. */
    report(name) {
      const player = new Player(machine, parseSchedule(name));
      return reportMove(machine, names, player, () => player.follow(1));
    },
    enabled: () => machine.enabled().map((step) => nameStep(machine, step)),
    register: (name, core = 0) => machine.cores[core].registers.get(REGISTER_IDS.get(name)),
    word: (label, offset = 0) => machine.memory.peek(address(label) + offset),
    status: (core = 0) => machine.cores[core].status(),
    output: () => new TextDecoder().decode(machine.output.kept()),
    violations: () => violationsIn(machine, names),
  };
  return rig;
}

// Projects for tests, written as an object from names to texts. The first is the main file.
import { withChecks } from '../checks/all-checks';
import { Player } from '../debugger/schedule/player';
import { Machine } from '../machine/machine';
import { build } from '../toolchain/build';
import { loadCompiler } from '../toolchain/front-ends';
import { smallStorage } from './machines';

await loadCompiler();

export function scenarioOf(texts, { machine = [], checks = [], ...settings } = {}) {
  const [[main, source], ...others] = Object.entries(texts);
  const files = others.map(([name, text]) => ({ name, ...(typeof text === 'string' ? { text } : text) }));
  return { source, machine, checks, project: { main, files, ...settings } };
}

export function buildProject(texts, settings) {
  const scenario = scenarioOf(texts, settings);
  return withChecks(build(scenario.source, scenario));
}

const describe = ({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`;

/** The errors and warnings, each as `file:line:column: message`. */
export const problemsOf = (texts, settings) =>
  buildProject(texts, settings)
    .diagnostics.filter(({ severity }) => severity !== 'note')
    .map(describe);

export function programOf(texts, settings) {
  const { program, diagnostics } = buildProject(texts, settings);
  if (!program) throw new Error(diagnostics.map(describe).join('\n'));
  return program;
}

export function outputOf(texts, settings) {
  const machine = Machine.boot(programOf(texts, settings).image, { storage: smallStorage() });
  const stop = new Player(machine).run('fair1', 0, 1_000_000);
  if (!machine.isFinal()) throw new Error(`The run has not ended: ${stop}`);
  return new TextDecoder().decode(machine.output.kept());
}

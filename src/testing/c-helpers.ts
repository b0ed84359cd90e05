// Runs C three ways: compiled on the machine, interpreted, and built natively by GCC.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exploreStatements } from '../analysis/c/explore-statements';
import { finish } from '../analysis/task';
import { Player } from '../debugger/schedule/player';
import { loadCompiler } from '../toolchain/front-ends';
import { outputOf, runProcess } from './processes';
import { boot } from './machines';

await loadCompiler();

/** Needs gcc. Gives `stdout` as bytes, and a `status` that is null after a signal. */
export function nativeRun(source, input = '', flags = []) {
  const folder = mkdtempSync(join(tmpdir(), 'mips86-'));
  try {
    const binary = join(folder, 'program');
    outputOf('gcc', ['-w', '-fsigned-char', ...flags, '-x', 'c', '-', '-o', binary], { input: source });
    return runProcess(binary, [], { input: Buffer.from(input), cwd: folder, maxBuffer: Infinity, encoding: 'buffer' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function nativeOutput(source, input, flags) {
  const { stdout, stderr, status } = nativeRun(source, input, flags);
  if (status !== 0) throw new Error(`The native build has failed: ${stderr}`);
  return String(stdout);
}

export function compiledBytes(source, ...settings) {
  const { machine, output, violations } = boot(source, ...settings);
  const printed = [];
  machine.output.sink = (bytes) => printed.push(Buffer.from(bytes));
  machine.host?.input.close();
  const stop = new Player(machine).run('fair1', 0, 20_000_000);
  const problems = violations().map(({ message }) => message);
  if (stop !== 'rest' || problems.length > 0) throw new Error(`${stop} ${problems} after ${output()}\n${source}`);
  return Buffer.concat(printed);
}

export const compiledOutput = (source, ...settings) => String(compiledBytes(source, ...settings));

export function interpretedOutput(source, ...machine) {
  const result = finish(exploreStatements(`${source}\n#pragma mips86 observe output`, { machine }));
  if (!result.complete || result.outcomes.length !== 1) throw new Error(JSON.stringify(result));
  return result.outcomes[0].values.output;
}

// The only way for a test to start a process. Each is killed at a time limit, so none can hold up the tests for ever.
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const LIMIT = { timeout: 120_000, killSignal: 'SIGKILL' } as const;

/** The build that the browser tests use. */
export const DIST = process.env.MIPS86_TEST_DIST ?? 'dist';
export const COMMAND = resolve(DIST, 'cli/mips86.js');

export const startProcess = (command, words, options = {}) => spawn(command, words, { ...LIMIT, ...options });

/** Waits for its end, whatever its status. It is no error if it leaves input unread. */
export function runProcess(command, words, options = {}) {
  const result = spawnSync(command, words, { ...LIMIT, encoding: 'utf8', ...options });
  if (result.error && result.error.code !== 'EPIPE') throw result.error;
  return result;
}

/** The standard output of a process that must succeed. */
export function outputOf(command, words, options = {}) {
  const { status, stdout, stderr } = runProcess(command, words, options);
  if (status !== 0) throw new Error(`${command} ${words.join(' ')} has failed:\n${stdout}${stderr}`);
  return stdout;
}

export const runBuiltCommand = (words, input = '') => runProcess(process.execPath, [COMMAND, ...words], { input });

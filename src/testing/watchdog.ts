// Vitest's time limit is a timer, which cannot fire while a test loops without awaiting anything.
// So a second thread ends this process if it hears nothing from the first for twice a test's limit.
import { Worker } from 'node:worker_threads';

const LONGEST_TIMER = 2 ** 31 - 1;
const WATCHDOG = `
  let timer;
  require('node:worker_threads').parentPort.on('message', ({ name, limit }) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require('node:fs').writeSync(2, 'The tests hang, in or after: ' + name + '\\n');
      process.kill(process.pid, 'SIGKILL');
    }, limit);
  });`;

const watchdog = new Worker(WATCHDOG, { eval: true, execArgv: [] });
let latest = { name: 'the loading of the first file', limit: 240_000 };
watchdog.unref();
watchdog.postMessage(latest);
setInterval(() => watchdog.postMessage(latest), 1000).unref();

export function watch({ task }): void {
  // Whoever stops in a debugger passes --test-timeout=0.
  latest = { name: task.fullName, limit: Math.min(2 * task.timeout || Infinity, LONGEST_TIMER) };
  watchdog.postMessage(latest);
}

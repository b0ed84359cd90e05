// Times a floating-point program here and under MARS, and checks that both print the same.
// Usage: npm run build:command && node bench/float-speed.js MARS, where MARS is its jar or the folder of its classes.
import { fileURLToPath } from 'node:url';
import { has, median, MIPS86, ratio, show } from './lib/measure.js';

const PROGRAM = fileURLToPath(new URL('float/mandelbrot.s', import.meta.url));

const [classPath] = process.argv.slice(2);
const hasMars = classPath !== undefined && has('MARS', 'java');
const mars = hasMars
  ? median(['java', '-Djava.awt.headless=true', '-cp', classPath, 'Mars', 'nc', PROGRAM])
  : undefined;
const rows = mars ? { MARS: { seconds: mars.user } } : {};
for (const setting of ['caches=off', 'caches=moesi', 'memory=tso']) {
  const { output, user } = median([...MIPS86, 'run', PROGRAM, '--machine', 'platform=mars', '--machine', setting]);
  if (mars && output !== mars.output.trimEnd())
    throw new Error(`With ${setting} it prints ${output}, and MARS ${mars.output}`);
  rows[setting] = { seconds: user, 'x MARS': ratio(mars?.user, user) };
}
show('Floating point, in user CPU time', rows);

import fc from 'fast-check';
import { beforeEach } from 'vitest';
import { loadLanguage } from '../debugger/stops/language';
import { loadJit } from '../machine/jit/loader';
import { watch } from './watchdog';

beforeEach(watch);

await Promise.all([loadLanguage(), loadJit()]);

// A fixed seed makes a failing property fail again. SEED=N tries another.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 86) });

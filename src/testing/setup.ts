import fc from 'fast-check';
import { beforeEach } from 'vitest';
import { MIPS32_WORDS } from '../debugger/describe/mips32/words';
import { provideWords } from '../debugger/describe/platform-words';
import { loadLanguage } from '../debugger/stops/language';
import { loadJit } from '../machine/jit/loader';
import { watch } from './watchdog';

beforeEach(watch);
provideWords(MIPS32_WORDS);

await Promise.all([loadLanguage(), loadJit()]);

// A fixed seed makes a failing property fail again. SEED=N tries another.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 86) });

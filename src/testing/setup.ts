import fc from 'fast-check';
import '../debugger/checks/all-checks';
import { loadLanguage } from '../debugger/stops/language';
import { loadFastPath } from '../machine/sprint/fast-path';

await Promise.all([loadLanguage(), loadFastPath()]);

// A fixed seed makes a failing property fail again. SEED=N tries another.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 86) });

import fc from 'fast-check';
import '../debugger/checks/all-checks';
import { loadLanguage } from '../debugger/stops/language';

await loadLanguage();

// A fixed seed makes a failing property fail again. SEED=N tries another.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 86) });

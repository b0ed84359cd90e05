// All that the command's threads run, as the one script that cached-bundle.ts loads.
import { MIPS32_WORDS, provideWords } from '../../debugger';

provideWords(MIPS32_WORDS);

export { main, runCommand } from '../command';
export { runHelper } from '../../analysis';
// Loaded on demand, but kept in this script, so that it has bytecode too.
export { jitRunnersOf } from '../../machine';

// All that the command's threads run, as the one script that cached-bundle.ts loads.
export { main, runCommand } from '../command';
export { runHelper } from '../../analysis';
// Loaded on demand, but kept in this script, so that it has bytecode too.
export { jitRunnersOf } from '../../machine';

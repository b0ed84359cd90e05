// All that other layers may use of the C compiler.
export { compileAndAssemble } from './build-c';

export { Interpreter } from './interpreter/interpreter';
export { cloneWorld, Fault, keyOf, Unsupported, type World } from './interpreter/world';

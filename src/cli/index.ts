// All that other layers may use of this one.
export { InputError } from './exit';

export { explorationJson } from './explore/result';

export { PrintedOutput } from './run/printed-output';
export { runJson, runToEnd } from './run/result';
export { Runner, type RunSettings } from './run/runner';

export { DEFAULT_ADDRESS, FULL_URL, linkBaseOf } from './serve/page-address';

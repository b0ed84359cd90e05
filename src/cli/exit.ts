export const EXIT = { done: 0, violation: 1, badInput: 2, limit: 3, bug: 4 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Bad input or usage. The message is printed as it is, and the status is 2. */
export class InputError extends Error {}

/** Ends a run early. What the run has done is still reported, with this message, and the status is 3. */
export class LimitError extends Error {}

export { print, report } from './streams';

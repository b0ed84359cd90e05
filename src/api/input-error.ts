import { InputError as CommandError } from '../cli';
import { LinkError, ScheduleError } from '../debugger';
import type * as Api from './mips86';

export class InputError extends Error implements Api.InputError {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly diagnostics: readonly Api.Diagnostic[] = [],
  ) {
    super(message);
  }
}

/** Callers need to know only one class of error. */
export const publicError = (error: unknown): unknown =>
  error instanceof ScheduleError || error instanceof LinkError || error instanceof CommandError
    ? new InputError(error.message.replace(/^mips86: /, ''))
    : error;

// Callers in plain JavaScript can pass anything.

export function text(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new InputError(`${name} must be a string, not ${typeof value}`);
}

export function texts(name: string, value: unknown = []): string[] {
  if (Array.isArray(value)) return value.map((item) => text(`Each of ${name}`, item));
  throw new InputError(`${name} must be an array of strings`);
}

export function wholeNumber(name: string, value: number, min: number, max = Infinity): number {
  if ((Number.isInteger(value) || value === Infinity) && value >= min && value <= max) return value;
  const range = max === Infinity ? `from ${min} up` : `from ${min} to ${max}`;
  throw new InputError(`${name} must be a whole number ${range}, not ${value}`);
}

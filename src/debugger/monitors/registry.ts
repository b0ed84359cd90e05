// The checks' code is loaded only when a program needs it: importing all-checks.ts fills this table.
import type { Check } from './check';

const loaded = new Map<string, Check>();

export class ChecksNotLoaded extends Error {}

export function registerChecks(checks: readonly Check[]): void {
  for (const check of checks) loaded.set(check.name, check);
}

export function checkNamed(name: string): Check {
  const check = loaded.get(name);
  if (check === undefined) throw new ChecksNotLoaded(`The check ${name} has not been loaded`);
  return check;
}

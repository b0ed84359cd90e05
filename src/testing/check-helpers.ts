// Builds small programs for the checks, and says in few words what they find.
import { findingsMet } from '../debugger/monitors/checks';
import { explored } from './explore-helpers';
import { boot } from './machines';

/** Each core's statements are separated by `;`, and each gets a line of its own. */
export function cores(header, variables, ...threads) {
  const data = variables.split(' ').map((name) => `${name}: .word 0`);
  const code = threads.flatMap((thread, core) => [`.core ${core}`, 'li $s1, 1', ...thread.split(';'), 'halt']);
  return [...header.split(';'), '.data', ...data, '.text', ...code].join('\n');
}

export const rulesOf = (findings) => [...new Set(findings.map(({ rule }) => rule))].filter(Boolean).sort();

/** The verdict of the program's first check, and the rules and premises that some run breaks. */
export function judged(source) {
  const { checks, violations } = explored(source);
  return [checks[0].verdict, ...rulesOf([...violations, ...checks[0].premises])].join(' ');
}

export const metOn = (source, schedule) => findingsMet(boot(source).play(schedule).machine);

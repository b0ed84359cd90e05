import { compareProtocols, PROTOCOL_NAMES, type ProtocolComparison } from '../../debugger/caches/compare-protocols';
import { COUNTER_NAMES, COUNTER_TITLES } from '../../debugger/caches/counters';
import type { Schedule } from '../../debugger/schedule/schedule';
import type { BootImage } from '../../machine/boot-image';

export function countCaches(image: BootImage, schedule: Schedule): ProtocolComparison {
  const work = compareProtocols(image, schedule);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

export const uncounted = (comparison: ProtocolComparison): string[] =>
  PROTOCOL_NAMES.filter((protocol) => comparison[protocol] === null).map(
    (protocol) => `Nothing is counted for ${protocol}, under which the run's steps cannot be taken.`,
  );

export function counterTable(comparison: ProtocolComparison): string {
  const row = (title: string, cells: readonly (string | number)[]): string =>
    `${title.padEnd(28)}${cells.map((cell) => String(cell).padStart(14)).join('')}\n`;
  const rows = COUNTER_NAMES.map((name) =>
    row(
      COUNTER_TITLES[name],
      PROTOCOL_NAMES.map((protocol) => comparison[protocol]?.[name] ?? '-'),
    ),
  );
  return row('', PROTOCOL_NAMES) + rows.join('');
}

import type { ReactElement } from 'react';
import { accessSummary, eventsOf } from '../../debugger';
import { CELL } from '../../machine';
import { Card } from '../common/Card';
import { Chip, Value } from '../common/Value';
import { useMachine } from '../connection/use-machine';
import { lastAction } from '../store/marks';
import { useNames, useSituation } from '../store/store';
import './cache-card.css';
import { type LineView, readLines } from './read-cache';
import { StateBadge } from './StateBadge';

const MAX_LINES = 6;
const MAX_NAMES = 4;

/** Shows a cache line as the variables in it: a single word with its value, anything else by name. */
function LineContents({ line }: { readonly line: LineView }): ReactElement {
  const names = useNames();
  const held = Array.from({ length: 4 * line.words.length }, (_, offset) => line.address + offset).flatMap(
    (address) => {
      const label = names.labelAround(address);
      if (label === undefined || (address !== line.address && label.address !== address >>> 0)) return [];
      const isWord =
        label.size === 4 && label.address % 4 === 0 && (label.holds === 'words' || label.holds === 'space');
      return { name: names.address(address), value: isWord ? line.words[(address - line.address) / 4] : undefined };
    },
  );
  if (held.length === 0) return <span>{names.address(line.address)}</span>;
  return (
    <span className="line-contents">
      {held.slice(0, MAX_NAMES).map(({ name, value }, index) => (
        <span key={name}>
          {index > 0 && ', '}
          {name}
          {value !== undefined ? (
            <>
              {' '}
              = <Value value={value} />
            </>
          ) : (
            '…'
          )}
        </span>
      ))}
      {held.length > MAX_NAMES && ', …'}
    </span>
  );
}

function useLastActivity(unit: number): string | undefined {
  const access = eventsOf(
    lastAction(useSituation()).flatMap((step) => step.events),
    'cache',
  ).at(-1);
  if (access?.core === unit) return accessSummary(access);
  const reply = access?.replies.find(({ core }) => core === unit);
  return (
    reply &&
    `${reply.supplied ? 'supplies the line' : 'snoops'}, ${reply.from === reply.to ? `stays ${reply.to}` : `${reply.from} → ${reply.to}`}`
  );
}

export function CacheCard({ unit }: { readonly unit: number }): ReactElement {
  const lines = useMachine(readLines, unit) ?? [];
  const activity = useLastActivity(unit);
  const shown = new Set(lines.toSorted((a, b) => a.rank - b.rank).slice(0, MAX_LINES));
  return (
    <Card label={`Cache ${unit}`} title="Cache" node={`cache${unit}`} note={activity} opens={{ kind: 'cache', unit }}>
      <div className="chips cache-lines">
        {lines.length === 0 && <span className="muted">empty</span>}
        {lines
          .filter((line) => shown.has(line))
          .map((line) => (
            <Chip key={line.slot} cell={CELL.line(unit, line.address)} className="line-chip">
              <StateBadge state={line.state} /> <LineContents line={line} />
            </Chip>
          ))}
        {lines.length > MAX_LINES && <span className="muted">and {lines.length - MAX_LINES} more</span>}
      </div>
    </Card>
  );
}

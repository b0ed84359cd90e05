import { lazy, type ReactElement, Suspense } from 'react';
import { DEVICES, UART } from '../../machine';
import { MemoryCard } from './MemoryCard';
import type * as OptionalCards from './optional-cards';
import { useOptionalCards } from './use-parts';

const FramesCard = lazy(() => import('../kernel/FramesCard'));

/** Narrower than this, the branch has cards on one side only. */
const TWO_SIDED_WIDTH = 560;

interface Hung {
  readonly part: string;
  readonly card: ReactElement | undefined;
  /** A guess in rough units. Going by true heights would make cards change sides as their contents change. */
  readonly height: number;
}

function partsBelow(shows: (part: string) => boolean, cards: typeof OptionalCards | undefined): Hung[] {
  const optional = [
    {
      part: 'frames',
      card: (
        <Suspense>
          <FramesCard />
        </Suspense>
      ),
      height: 4,
    },
    ...DEVICES.map((spec) => ({ part: spec.name, card: cards?.cardFor(spec), height: spec === UART ? 5 : 2 })),
    { part: 'console', card: cards && <cards.ConsoleCard />, height: 4 },
    { part: 'ioapic', card: cards && <cards.IoApicCard />, height: 2 },
  ];
  return [{ part: 'memory', card: <MemoryCard />, height: 3 }, ...optional.filter(({ part }) => shows(part))];
}

function balanced(parts: readonly Hung[]): Hung[][] {
  const [left, right]: [Hung[], Hung[]] = [[], []];
  const heightOf = (side: Hung[]): number => side.reduce((sum, { height }) => sum + height, 0);
  for (const part of parts) (heightOf(left) <= heightOf(right) ? left : right).push(part);
  return [left, right];
}

interface BelowBusProps {
  readonly shows: (part: string) => boolean;
  readonly width: number;
  readonly maxWidth: number;
}

/** Memory and the devices. What fits side by side hangs from the bus itself, and more from an upright branch of it. */
export function BelowBus({ shows, width, maxWidth }: BelowBusProps): ReactElement {
  const parts = partsBelow(shows, useOptionalCards());
  const twoSided = width >= TWO_SIDED_WIDTH;
  if (parts.length <= (twoSided ? 2 : 1)) {
    return (
      <div className="below-bus" style={{ maxWidth }}>
        {parts.map(({ part, card }) => (
          <div key={part} className="hung">
            {card}
          </div>
        ))}
      </div>
    );
  }
  const [left, right] = twoSided ? balanced(parts) : [undefined, parts];
  const side = (cards: readonly Hung[] | undefined, className: string): ReactElement | undefined =>
    cards && (
      <div className={`branch-side ${className}`}>
        {cards.map(({ part, card }) => (
          <div key={part} className="branched">
            {card}
          </div>
        ))}
      </div>
    );
  return (
    <div className="below-bus" style={{ maxWidth }} data-branch>
      {side(left, 'branch-left')}
      <div className="branch" data-node="branch" />
      {side(right, 'branch-right')}
    </div>
  );
}

import { type ReactElement, Suspense } from 'react';
import { hasStoreBuffers } from '../../machine';
import { StatementCard, useIsC } from '../c/views';
import { CacheCard } from '../cache/CacheCard';
import { coreTint } from '../common/tint';
import { useNames } from '../store/store';
import { BufferCard } from './BufferCard';
import { type CoreCardProps, InstructionCard } from '../core/InstructionCard';
import { useOptionalCards } from './use-parts';

function CoreCard(props: CoreCardProps): ReactElement {
  const plain = <InstructionCard {...props} />;
  return useIsC() ? (
    <Suspense fallback={plain}>
      <StatementCard {...props} />
    </Suspense>
  ) : (
    plain
  );
}

/** Which of a core's optional parts are drawn. */
export interface CoreParts {
  readonly showsMmu: boolean;
  readonly showsApic: boolean;
}

interface ColumnProps extends CoreParts {
  readonly unit: number;
  readonly compact: boolean;
}

/**
 * One core and its parts. The MMU sits beside the store buffer because it reaches the cache without going through it.
 * A lone core's APIC takes that place if it is free; any other sits above its core.
 */
export function Column({ unit, compact, showsMmu, showsApic }: ColumnProps): ReactElement {
  const { cores, memory, caches } = useNames().program.image.config;
  const cards = useOptionalCards();
  const apicAbove = showsApic && (showsMmu || compact || cores > 1);
  const apicBeside = showsApic && !apicAbove;
  const apicPassesCache = apicBeside && caches !== 'off';
  const forked = (showsMmu || apicBeside) && !compact;
  const hasBuffer = hasStoreBuffers(memory);
  return (
    <div className={`column ${coreTint(unit)} ${compact ? 'compact' : ''}`} data-straight>
      <div className="tier">
        {apicAbove && <div className="wired apic-above">{cards && <cards.ApicCard unit={unit} slim={!compact} />}</div>}
      </div>
      <div className="tier">
        <div className={forked ? 'wired forks' : 'wired'}>
          <CoreCard unit={unit} compact={compact} />
        </div>
      </div>
      <div className={`tier ${forked ? 'forked' : ''} ${forked && cores > 1 ? 'tier-shared' : ''}`}>
        <div className="wired">{hasBuffer && <BufferCard unit={unit} compact={compact || forked} />}</div>
        {showsMmu && <div className="wired">{cards && <cards.MmuCard unit={unit} />}</div>}
        {apicBeside && (
          <div className={apicPassesCache ? 'wired wired-aside' : 'wired'}>
            {cards && <cards.ApicCard unit={unit} />}
          </div>
        )}
      </div>
      <div className="tier">
        <div className="wired">{caches !== 'off' && <CacheCard unit={unit} />}</div>
        {apicPassesCache && <div className="passing-wire" data-node={`apic${unit}-wire`} />}
      </div>
      {apicAbove && <div className="side-wire" data-node={`apic${unit}-wire`} />}
    </div>
  );
}

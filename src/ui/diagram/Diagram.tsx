import { type ReactElement, useState } from 'react';
import { later } from '../common/later';
import { inRows, useWidth } from '../common/layout';
import { titleOf } from '../devices/titles';
import { useNames } from '../store/store';
import { BelowBus } from './BelowBus';
import { Column } from './Column';
import './diagram.css';
import { unfoldPart, useUnfolded } from './unfolded';
import { useOptionalCards, useParts } from './use-parts';

const { useModule: useMotion } = later(() => import('../motion/DiagramMotion'));

const MIN_COLUMN = 145;
const ROOMY_COLUMN = 270;
const MAX_COLUMN = 560;
const MAX_BELOW_LONE_CORE = 760;
/** More cores than this are the lines of a table, and get their cards on request. */
const MAX_PER_ROW = 4;

export function Diagram(): ReactElement {
  const cores = [...useNames().program.image.cores.keys()];
  const [measure, width] = useWidth();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const { shows, folded, usesAny } = useParts();
  const unfoldedCores = useUnfolded((state) => state.cores);
  const cards = useOptionalCards();
  const motion = useMotion();
  const hasTable = cores.length > MAX_PER_ROW;
  // Wait for the optional cards if they are needed: arriving later, they would shift the layout.
  const [startsWithCards] = useState(usesAny || hasTable);
  const isReady = width > 0 && (cards !== undefined || !startsWithCards);

  const rows = inRows(
    cores.filter((core) => !hasTable || unfoldedCores.includes(core)),
    Math.min(MAX_PER_ROW, width / MIN_COLUMN),
  );
  const perRow = rows[0]?.length ?? MAX_PER_ROW;
  const compact = width / perRow < ROOMY_COLUMN;
  const belowWidth = Math.max((hasTable ? MAX_PER_ROW : perRow) * MAX_COLUMN, MAX_BELOW_LONE_CORE);
  // The bus reaches as far as the cards below it, if there are more of them than memory.
  const maxWidth = hasTable || usesAny ? belowWidth : perRow * MAX_COLUMN;
  const parts = { showsMmu: shows('mmu'), showsApic: shows('apic') };
  return (
    <div ref={setElement} className="diagram">
      <h2 className="visually-hidden">Machine diagram</h2>
      <div ref={measure} />
      {isReady && (
        <>
          {cards && <cards.DisplaySlot />}
          {hasTable && cards && <cards.CoreTable {...parts} />}
          {rows.map((units, row) => (
            <div
              key={row}
              className={row > 0 || hasTable ? 'core-row later-row' : 'core-row'}
              style={{ gridTemplateColumns: `repeat(${perRow}, minmax(0, 1fr))`, maxWidth }}
              data-bus-row
            >
              {units.map((unit) => (
                <Column key={unit} unit={unit} compact={compact} {...parts} />
              ))}
              <div className="bus" data-node="bus" />
            </div>
          ))}
          <BelowBus shows={shows} width={width} maxWidth={belowWidth} />
          {folded.length > 0 && (
            <p className="chips folded">
              <span className="muted">Not used here:</span>
              {folded.map((part) => (
                <button
                  key={part}
                  className="pill"
                  aria-label={`Show the unused ${titleOf(part)}`}
                  onClick={() => unfoldPart(part)}
                >
                  {titleOf(part)}
                </button>
              ))}
            </p>
          )}
        </>
      )}
      {motion && element && <motion.DiagramMotion diagram={element} width={width} />}
    </div>
  );
}

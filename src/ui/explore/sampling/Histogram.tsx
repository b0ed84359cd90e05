import { scaleLinear } from 'd3-scale';
import { Play } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Program } from '../../../toolchain';
import type { Sampling } from '../../../analysis';
import { counted } from '../../common/counted';
import { useNames } from '../../store/store';
import { asidesOf, standsOut } from '../rows';
import { findingName } from '../finding-name';
import { replay } from '../replay';
import { ShowMore } from '../../common/ShowMore';

const PAGE_BARS = 32;
/** What the reader is after comes first, however rare it is. */
const TONES = ['violation', 'marked', 'plain'] as const;

interface Bar {
  readonly key: string;
  readonly name: string;
  readonly count: number;
  readonly tone: (typeof TONES)[number];
  readonly schedule?: string;
}

function barsOf(program: Program, { violations, outcomes, unfinished }: Sampling): Bar[] {
  const asides = asidesOf(violations);
  const bars = [...violations, ...outcomes].map((finding): Bar => {
    const tone = 'kind' in finding ? 'violation' : standsOut(program, finding) ? 'marked' : 'plain';
    return { ...finding, name: findingName(finding, asides.get(finding.key)), tone };
  });
  if (unfinished > 0) bars.push({ key: 'unfinished', name: 'did not end in time', count: unfinished, tone: 'plain' });
  return bars.sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone) || b.count - a.count);
}

export function Histogram({ sampling }: { readonly sampling: Sampling }): ReactElement | null {
  const bars = barsOf(useNames().program, sampling);
  const [limit, setLimit] = useState(PAGE_BARS);
  if (bars.length === 0) return null;
  const percent = scaleLinear([0, bars.reduce((most, { count }) => Math.max(most, count), 1)], [0, 100]);
  return (
    <>
      <ul className="histogram" aria-label="Histogram">
        {bars.slice(0, limit).map(({ key, name, count, tone, schedule }) => (
          <li key={key} className={`bar-${tone}`}>
            <button
              aria-label={`${schedule === undefined ? '' : 'Replay: '}${name}, ${counted(count, 'run')}`}
              disabled={schedule === undefined}
              onClick={() => replay(schedule!)}
            >
              <Play size={12} />
              <span className="bar-name mono" title={name}>
                {name}
              </span>
              <span className="bar" style={{ width: `${percent(count)}%` }} />
              <span className="bar-count">{count.toLocaleString('en')}</span>
            </button>
          </li>
        ))}
      </ul>
      <ShowMore shown={limit} total={bars.length} onMore={() => setLimit(2 * limit)} />
    </>
  );
}

import { type ReactElement, useEffect, useState } from 'react';
import {
  COUNTER_NAMES,
  COUNTER_TITLES,
  type CounterName,
  PROTOCOL_NAMES,
  type ProtocolComparison,
} from '../../debugger';
import type { BootImage } from '../../machine';
import { plural } from '../../toolchain';
import type { CompareProtocols } from '../../workers';
import { Card } from '../common/Card';
import { ReplaceableWorker } from '../connection/replaceable-worker';
import { useNames, usePage } from '../store/store';

const EXPLANATIONS: Partial<Record<CounterName, string>> = {
  coldMisses: 'This cache never held the line.',
  capacityMisses: 'This cache held the line and evicted it.',
  trueSharingMisses: 'Another core took the line away, and has written the very bytes that are wanted.',
  falseSharingMisses: 'Another core took the line away, but has written only other bytes of it.',
};

interface Counted {
  readonly image: BootImage;
  readonly past: string;
  readonly comparison?: ProtocolComparison;
}

const startCounters = (): Worker =>
  new Worker(new URL('../../workers/counters.worker.ts', import.meta.url), { type: 'module', name: 'counters' });

/** Counting replays the run, so it happens in a Worker that lives as long as this view. */
function useComparison(image: BootImage, past: string): Counted | undefined {
  const [worker] = useState(() => new ReplaceableWorker<CompareProtocols>(startCounters));
  const [counted, setCounted] = useState<Counted>();
  useEffect(() => () => worker.end(), [worker]);
  useEffect(() => {
    worker
      .call((compare) => compare(image, past))
      .then(
        (comparison) => comparison && setCounted({ image, past, comparison }),
        () => setCounted({ image, past }),
      );
  }, [worker, image, past]);
  return counted;
}

export function CountersCard(): ReactElement {
  const { image } = useNames().program;
  const { past, position } = usePage((state) => state.schedule);
  const busy = usePage((state) => state.situation?.busy);
  const counted = useComparison(image, past);
  const current = !busy && counted?.image === image && counted.past === past;
  const note = !current
    ? 'counting…'
    : counted.comparison
      ? `all caches, the same ${plural(position, 'step')} under each protocol`
      : 'this run could not be counted';
  return (
    <Card label="Counters" note={note}>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Counters by protocol">
        <table className="table counters" aria-busy={!current}>
          <thead>
            <tr>
              <th>counter</th>
              {PROTOCOL_NAMES.map((protocol) => (
                <th key={protocol} className={protocol === image.config.caches ? 'in-use' : ''}>
                  {protocol.toUpperCase().replace('-UPDATE', ' update')}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {COUNTER_NAMES.map((name) => (
              <tr key={name}>
                <th scope="row" title={EXPLANATIONS[name]}>
                  {COUNTER_TITLES[name]}
                </th>
                {PROTOCOL_NAMES.map((protocol) => (
                  <td key={protocol} className={protocol === image.config.caches ? 'in-use' : ''}>
                    {counted?.comparison?.[protocol]?.[name].toLocaleString('en') ?? '–'}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {current && Object.values(counted.comparison ?? {}).includes(null) && (
        <p className="muted">A dash means that these steps cannot all be taken under that protocol.</p>
      )}
    </Card>
  );
}

import type { ReactElement } from 'react';
import { busPhasesOf, type Names } from '../../debugger';
import { type LineState, type Machine, MISS, wordAddress } from '../../machine';
import { Card } from '../common/Card';
import { inRows, useWidth } from '../common/layout';
import { coreTint } from '../common/tint';
import { Value } from '../common/Value';
import { useMachine } from '../connection/use-machine';
import { FlightLayer } from '../motion/FlightLayer';
import { busLegs } from '../motion/flights';
import { useNames } from '../store/store';
import { StateBadge } from './StateBadge';
import type { Transaction } from './use-transaction';

const MIN_CACHE_WIDTH = 128;

function readCopies(
  { memory }: Machine,
  _: Names,
  address: number,
): { copies: { state: LineState; word?: number }[]; ram: number } {
  const copies = (memory.bus?.caches ?? []).map((cache) => {
    const slot = cache.find(address);
    return slot === MISS ? { state: 'I' as const } : { state: cache.stateOf(slot), word: cache.word(slot, address) };
  });
  return { copies, ram: memory.main.read(address) };
}

interface Props {
  readonly address: number;
  readonly transaction: Transaction | undefined;
}

function Phases({ address, transaction }: Props): ReactElement {
  const names = useNames();
  const name = names.address(address);
  if (transaction === undefined) return <p className="muted">Looking back through the run…</p>;
  const { step, access, isTooFar } = transaction;
  if (step === undefined)
    return (
      <p className="muted">
        No {isTooFar ? 'recent ' : ''}step has used the line of {name}. Pick a load or a drain from the list.
      </p>
    );
  const isNeighbour = access !== undefined && wordAddress(access.address) !== wordAddress(address);
  return (
    <div className="bus-story">
      <p>
        <strong>
          Step {step.number.toLocaleString('en')}: {step.title}.
        </strong>{' '}
        {isNeighbour && `${names.address(access.address)} shares its line with ${name}.`}
      </p>
      <ol className="bus-phases" aria-label={`In step ${step.number}`}>
        {busPhasesOf(transaction, names).map((phase, index) => (
          <li key={index}>{phase}</li>
        ))}
      </ol>
    </div>
  );
}

/** One word in every cache and in main memory, and the last transaction on its line. */
export function BusCard({ address, transaction }: Props): ReactElement {
  const names = useNames();
  const { copies = [], ram = 0 } = useMachine(readCopies, address) ?? {};
  const [ref, width] = useWidth();
  const rows = inRows([...copies.entries()], width / MIN_CACHE_WIDTH);
  return (
    <Card
      label="Bus"
      note={
        <>
          every copy of <code>{names.address(address)}</code>
        </>
      }
    >
      <div className="bus-scene">
        <div ref={ref} className={copies.length > 2 ? 'bus-picture wide' : 'bus-picture'}>
          {width > 0 &&
            rows.map((row, index) => (
              <div key={index} className="bus-length" data-bus-row>
                <div className="bus-caches">
                  {row.map(([core, { state, word }]) => (
                    <div
                      key={core}
                      className={`bus-stop ${coreTint(core)}`}
                      data-node={`cache${core}`}
                      role="group"
                      aria-label={`Copy in cache ${core}`}
                    >
                      <span>Cache {core}</span> <StateBadge state={state} />{' '}
                      <code>{word === undefined ? '–' : <Value value={word} />}</code>
                    </div>
                  ))}
                </div>
                <div className="bus-bar" data-node="bus" />
              </div>
            ))}
          <div className="bus-stop bus-memory" data-node="memory" role="group" aria-label="Copy in main memory">
            <span>Main memory</span>{' '}
            <code>
              <Value value={ram} />
            </code>
          </div>
          <FlightLayer legsOf={busLegs} />
        </div>
        <Phases address={address} transaction={transaction} />
      </div>
    </Card>
  );
}

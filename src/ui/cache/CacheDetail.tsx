import { type ReactElement, useState } from 'react';
import { eventsOf } from '../../debugger';
import { type Geometry, PROTOCOLS } from '../../machine';
import { AddressField } from '../memory/AddressField';
import { Card } from '../common/Card';
import { CorePicker } from '../common/CorePicker';
import { DetailFrame, type DetailProps } from '../common/DetailFrame';
import { Menu, MenuChoice } from '../common/Menu';
import { changeSettings } from '../documents/settings';
import { useNames, useSituation } from '../store/store';
import { BusCard } from './BusCard';
import './cache.css';
import { CountersCard } from './CountersCard';
import { ownEdges, snoopEdges, statesOf } from './protocol-edges';
import { ProtocolDiagram } from './ProtocolDiagram';
import { SetsCard } from './SetsCard';
import { STATE_MEANINGS, STATE_NAMES, StateBadge } from './StateBadge';
import { useTransaction } from './use-transaction';

const PRESETS: Readonly<Record<string, Geometry>> = {
  'Small (the default)': { sets: 4, ways: 2, line: 16 },
  'Direct mapped': { sets: 8, ways: 1, line: 16 },
  'Fully associative': { sets: 1, ways: 4, line: 16 },
  'One word a line': { sets: 4, ways: 2, line: 4 },
  "The VAMP's data cache": { sets: 128, ways: 4, line: 32 },
};

const geometryText = ({ sets, ways, line }: Geometry): string => `${sets} × ${ways} × ${line}`;

function GeometryMenu({ geometry }: { readonly geometry: Geometry }): ReactElement {
  const choices = Object.fromEntries(
    Object.entries(PRESETS).map(([name, preset]) => [name, `${name}: ${geometryText(preset)}`]),
  );
  const current = Object.keys(PRESETS).find((name) => geometryText(PRESETS[name]!) === geometryText(geometry));
  return (
    <Menu label="Geometry" face="Geometry">
      <MenuChoice
        title="Sets × ways × bytes"
        value={current ?? ''}
        choices={choices}
        onChoose={(name) => changeSettings({ ...PRESETS[name] })}
      />
    </Menu>
  );
}

export default function CacheDetail({ unit = 0 }: DetailProps): ReactElement | null {
  const { image, labels } = useNames().program;
  const { position } = useSituation();
  const [chosen, setChosen] = useState<{ address: number; position: number }>();
  const lookedUp = chosen?.position === position ? chosen.address : undefined;
  const transaction = useTransaction(lookedUp);
  const { caches } = image.config;
  if (caches === 'off') return null;

  const protocol = PROTOCOLS[caches];
  const states = statesOf(protocol);
  const access = transaction?.access;
  const evictions = eventsOf(transaction?.events ?? [], 'evict');
  const followed =
    access?.address ?? evictions[0]?.address ?? labels.find(({ section }) => section === 'data')?.address ?? 0;
  const address = lookedUp ?? followed;
  const snooped = access?.replies ?? evictions.map(({ core, from }) => ({ core, from, to: 'I' as const }));
  return (
    <DetailFrame
      title="Caches"
      actions={
        <>
          <AddressField
            label="Physical address"
            action="Look up"
            core={unit}
            onAddress={(address) => setChosen({ address, position })}
          />
          <CorePicker kind="cache" unit={unit} />
          <GeometryMenu geometry={image.config} />
        </>
      }
    >
      <BusCard address={address} transaction={transaction} />
      <Card label="Protocol" note={`${caches.toUpperCase()}; the last transitions are lit`}>
        <div className="protocol-pair">
          <ProtocolDiagram
            title="When its own core accesses the line"
            states={states}
            edges={ownEdges(protocol)}
            transitions={access ? [access] : []}
          />
          <ProtocolDiagram
            title="When another core does (eviction also leads to I)"
            states={states}
            edges={snoopEdges(protocol)}
            transitions={snooped}
          />
        </div>
        <details>
          <summary className="muted">What the letters mean</summary>
          {states.map((state) => (
            <p key={state} className="state-meaning">
              <StateBadge state={state} /> {STATE_NAMES[state]}: {STATE_MEANINGS[state]}.
            </p>
          ))}
        </details>
      </Card>
      <SetsCard unit={unit} address={address} />
      <CountersCard />
    </DetailFrame>
  );
}

import type { ReactElement } from 'react';
import type { DmaView, Names } from '../../../debugger';
import type { DeviceSpec } from '../../../machine';
import { useMachine } from '../../connection/use-machine';
import { useNames } from '../../store/store';
import { DeviceCard } from '../DeviceCard';
import { LineLamp, Progress } from '../widgets';
import { readDma, wordsCopied } from './read-dma';

function stateOf({ phase, source, destination, carried = 0, done, failed }: DmaView, names: Names): string {
  if (phase === 'read') return `Next it reads ${names.address(source)}.`;
  if (phase === 'write') return `Next it writes ${names.address(destination)} ← ${names.value(carried)}.`;
  if (failed) return 'Refused: an address is unaligned or among the ports.';
  return done ? 'The copy is done.' : 'No copy is under way.';
}

export function DmaCard({ spec, opens }: { readonly spec: DeviceSpec; readonly opens?: string }): ReactElement | null {
  const dma = useMachine(readDma, spec.name);
  const names = useNames();
  if (dma === undefined) return null;
  const copied = wordsCopied(dma);
  return (
    <DeviceCard spec={spec} opens={opens}>
      <p className="device-state">
        <span className={dma.failed ? 'bad' : ''}>{stateOf(dma, names)}</span>
        {dma.interruptsEnabled && <LineLamp line={spec.line} high={dma.irq} />}
      </p>
      {copied !== undefined && <Progress label="Words copied" done={copied} total={dma.wordsInAll} />}
    </DeviceCard>
  );
}

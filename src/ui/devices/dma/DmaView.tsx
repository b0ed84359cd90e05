import type { ReactElement } from 'react';
import { CELL, DEVICES } from '../../../machine';
import type { DmaView as Dma } from '../../../debugger';
import { Card } from '../../common/Card';
import { DetailFrame, type DetailProps } from '../../common/DetailFrame';
import { Table } from '../../common/Table';
import { Chip, Value } from '../../common/Value';
import { useMachine } from '../../connection/use-machine';
import { useNames } from '../../store/store';
import { PathLink } from '../widgets';
import { type Glossary, RegisterTable } from '../RegisterTable';
import { titleOf } from '../titles';
import { DmaCard } from './DmaCard';
import { readCopy, readDma, wordsCopied } from './read-dma';

const GLOSSARY: Glossary = {
  SRC: 'the next word to read',
  DST: 'the next word to write',
  LEN: 'words left',
  CTRL: 'storing 1 starts a copy, and 4 aborts it',
  STATUS: 'storing a bit clears it',
  ie: 'interrupt when finished',
  busy: 'a copy is under way',
  done: 'the copy is finished',
  err: 'the copy was refused',
};

function stageOf(dma: Dma, index: number): string {
  const copied = wordsCopied(dma) ?? 0;
  if (index !== copied) return index < copied ? 'copied' : 'to come';
  return dma.phase === 'write' ? 'read, not yet written' : 'next';
}

function Word({ address, value }: { readonly address: number; readonly value: number }): ReactElement {
  return (
    <Chip cell={CELL.memory(address)}>
      <span className="chip-name">{useNames().address(address)}</span> <Value value={value} />
    </Chip>
  );
}

function Copy({ dma }: { readonly dma: Dma }): ReactElement | null {
  const words = useMachine(readCopy, dma.name) ?? [];
  if (words.length === 0) return null;
  return (
    <Card label="The copy" note="memory as it is now">
      <Table label="The words of the copy" headings={['from', 'to', 'progress']}>
        {words.map(({ index, from, to, sourceValue, destinationValue }) => (
          <tr key={index}>
            <td>
              <Word address={from} value={sourceValue} />
            </td>
            <td>
              <Word address={to} value={destinationValue} />
            </td>
            <td className={index === wordsCopied(dma) ? 'copy-now' : 'muted'}>{stageOf(dma, index)}</td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}

export default function DmaView({ unit = 0 }: DetailProps): ReactElement {
  const spec = DEVICES[unit]!;
  const dma = useMachine(readDma, spec.name);
  return (
    <DetailFrame title={titleOf(spec.name)} actions={<PathLink />}>
      <p className="muted">
        It copies one word at a time between physical addresses. It sees the caches, but no store that is still in a
        store buffer.
      </p>
      <DmaCard spec={spec} />
      {dma && <Copy dma={dma} />}
      <RegisterTable registers={dma?.registers ?? []} glossary={GLOSSARY} />
    </DetailFrame>
  );
}

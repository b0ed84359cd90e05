import { type ReactElement, useState } from 'react';
import type { Machine } from '../../machine';
import { Card } from '../common/Card';
import { DetailFrame, type DetailProps } from '../common/DetailFrame';
import { useMachine } from '../connection/use-machine';
import { FrameList } from './FrameList';
import { PagesCard } from './PagesCard';
import { type Overview, pageIn, pidIn, readOverview, readProcesses } from './read-kernel';
import { WordsCard } from './WordsCard';

const STANDINGS: Readonly<Record<Overview['standing'], string>> = {
  unchecked: '',
  equal: 'Every process equals its abstract machine.',
  'in-transit': 'While the kernel runs, pages and registers may be in transit.',
  parted: 'The machine has parted from the abstract one, which has stopped there.',
};

const SHOWN_BYTES = 400;
const SHOWN_LINES = 4;

function readLastLines({ output }: Machine): string {
  const text = new TextDecoder().decode(output.kept().slice(-SHOWN_BYTES));
  return text.trimEnd().split('\n').slice(-SHOWN_LINES).join('\n');
}

/** The full view hides the UART, and what the processes print is how one sees that they get on. */
function OutputCard(): ReactElement | null {
  const text = useMachine(readLastLines);
  if (!text) return null;
  return (
    <Card label="Last printed">
      <pre className="kernel-output">{text}</pre>
    </Card>
  );
}

export default function FramesView({ unit = 0 }: DetailProps): ReactElement {
  const overview = useMachine(readOverview);
  const processes = useMachine(readProcesses) ?? [];
  const [selected, select] = useState(unit);
  const exists = processes[pidIn(selected) - 1]?.pages[pageIn(selected)] !== undefined;
  return (
    <DetailFrame title={overview?.hasSwap === false ? 'Frames' : 'Frames and swap'}>
      {overview && (
        <>
          <p className="kernel-activity">
            {overview.activities.join(' ')}{' '}
            <span className={overview.standing === 'parted' ? 'bad' : 'muted'}>{STANDINGS[overview.standing]}</span>
          </p>
          <Card label="Frames" note="whose page each holds, by the page tables">
            <FrameList frames={overview.frames} selected={selected} onPick={select} />
          </Card>
          <PagesCard processes={processes} selected={selected} onPick={select} />
          {exists && <WordsCard id={selected} />}
          <OutputCard />
        </>
      )}
    </DetailFrame>
  );
}

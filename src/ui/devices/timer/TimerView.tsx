import type { ReactElement } from 'react';
import { inspectPorts, type RegisterView } from '../../../debugger';
import { type Machine, TIMER } from '../../../machine';
import { DetailFrame } from '../../common/DetailFrame';
import { useMachine } from '../../connection/use-machine';
import { PathLink } from '../widgets';
import { type Glossary, RegisterTable } from '../RegisterTable';
import { TimerCard } from './TimerCard';

const GLOSSARY: Glossary = {
  CTRL: '1 turns the timer on, and 0 off',
  STATUS: '1 if a tick is pending; a load clears it and lowers the line',
};

const readPorts = (machine: Machine): RegisterView[] => inspectPorts(machine, TIMER);

export default function TimerView(): ReactElement {
  const registers = useMachine(readPorts) ?? [];
  return (
    <DetailFrame title="Timer" actions={<PathLink />}>
      <p className="muted">
        The timer has no period. A tick is a step like any other, so you can put it between any two instructions.
      </p>
      <TimerCard />
      <RegisterTable registers={registers} glossary={GLOSSARY} />
    </DetailFrame>
  );
}

import { type ReactElement, type ReactNode, useState } from 'react';
import type { StepOption } from '../../debugger';
import { type CoreStatus, GPR } from '../../machine';
import { Card } from '../common/Card';
import { StepButton } from '../common/StepButton';
import { useNames, useOptions, usePage, useSituation } from '../store/store';
import { useMachine } from '../connection/use-machine';
import './core-card.css';
import { readCore } from './read-core';
import { Register } from './Register';
import { usesPaging } from './usage';

const RESTING_LABELS: Partial<Record<CoreStatus, string>> = {
  ready: 'Execute',
  halted: 'Halted',
  off: 'Off',
  fault: 'Fault',
  undefined: 'Undefined',
  'interrupt-loop': 'Stuck',
};

export const restingLabel = (status: CoreStatus): string => RESTING_LABELS[status] ?? 'Waiting';

export const interrupts = ({ events }: StepOption): boolean =>
  events.some(({ type }) => type === 'interrupt') && events[0]?.type !== 'execute';

/** With a choice of walks, each button says what it would come to. */
function buttonText(option: StepOption, alone: boolean): string {
  return interrupts(option) ? 'Interrupt' : alone ? 'Execute' : option.brief;
}

export interface CoreCardProps {
  readonly unit: number;
  readonly compact: boolean;
}

interface InstructionCardProps extends CoreCardProps {
  /** In place of the buttons for its steps. */
  readonly action?: ReactElement;
  /** The instruction and the registers show only on request. */
  readonly isFolded?: boolean;
  /** What comes first. While folded, it has to place the button that unfolds. */
  readonly children?: (toggle: ReactNode) => ReactNode;
}

export function InstructionCard({
  unit,
  compact,
  action,
  isFolded,
  children,
}: InstructionCardProps): ReactElement | null {
  const view = useMachine(readCore, unit);
  const { program } = useNames();
  const { status, reason } = useSituation().cores[unit]!;
  const options = useOptions('core', unit);
  const automatic = usePage((state) => state.automation.registerSteps);
  const [showsAll, setShowsAll] = useState(false);
  if (view === undefined) return null;

  // $at is the assembler's own, and matters only to someone who steps through its expansions.
  const shown = showsAll ? view.all : view.used.filter((id) => id !== GPR.at || !automatic);
  const showsRegisters = !isFolded || showsAll;
  const mode = (usesPaging(program) || view.userMode) && (
    <span className="pill">{view.userMode ? 'user' : 'system'} mode</span>
  );
  const [first, ...others] = options;
  const toggle = (
    <button
      className="link-button all-registers"
      data-no-export
      aria-expanded={showsAll}
      aria-label={`All registers of core ${unit}`}
      onClick={() => setShowsAll(!showsAll)}
    >
      {showsAll ? 'fewer' : isFolded ? 'registers' : compact ? 'all' : 'all registers'}
    </button>
  );
  return (
    <Card
      label={`Core ${unit}`}
      node={`core${unit}`}
      className="core-card"
      note={!compact && mode}
      action={
        action ?? (
          <>
            <StepButton option={first}>
              {first ? buttonText(first, others.length === 0) : restingLabel(status)}
            </StepButton>
            {others.map((option) => (
              <StepButton key={option.name} option={option}>
                {buttonText(option, false)}
              </StepButton>
            ))}
          </>
        )
      }
    >
      {children?.(isFolded && toggle)}
      {showsRegisters && (
        <p className="instruction">
          <code>{view.instruction}</code>
          {view.part && !automatic && <span className="muted mono">{view.part}</span>}
        </p>
      )}
      {(showsRegisters || (compact && mode)) && (
        <div className="chips">
          {compact && mode}
          {showsRegisters &&
            shown.map((id) => (
              <Register key={id} core={unit} id={id} value={view.registers[id]!} text={view.texts[id]} />
            ))}
        </div>
      )}
      {(reason || !isFolded) && (
        <div className="core-foot">
          <p className={status === 'fault' || status === 'undefined' ? 'reason bad' : 'reason muted'}>{reason}</p>
          {!isFolded && toggle}
        </div>
      )}
    </Card>
  );
}

import type { ReactElement } from 'react';
import { capitalised, type StepOption } from '../../debugger';
import { StepButton } from '../common/StepButton';

const VERBS: Readonly<Record<string, string>> = {
  rx: 'Receive',
  timeout: 'Time out',
  'send-eoi': 'Send EOI',
  init: 'Reset core',
  start: 'Start core',
};
const IPI_NAMES = { fixed: 'IPI', reserved: 'IPI', init: 'INIT', startup: 'startup' };

/** What follows the colon in the step's name, less any value: `sample` for `ioapic:sample=1`. */
export const actionOf = ({ name }: StepOption): string => /:([^=,]*)/.exec(name)?.[1] ?? '';

export function verbOf(option: StepOption): string {
  for (const event of option.events) {
    if (event.type === 'ipi') return `Send ${IPI_NAMES[event.mode]}`;
    if (event.type === 'disk') return event.write ? 'Write sector' : 'Read sector';
    if (event.type === 'uart-send') return 'Send';
  }
  const action = actionOf(option);
  return action === 'tx' ? 'Finish sending' : (VERBS[action] ?? capitalised(action));
}

interface StepButtonsProps {
  readonly options: readonly StepOption[];
  /** What the greyed button says when there is no step. */
  readonly idle?: string;
}

/** A button for each step of an APIC or a device. The first is always there, so that it keeps the keyboard focus. */
export function StepButtons({ options, idle = 'Idle' }: StepButtonsProps): ReactElement {
  const [first, ...others] = options;
  return (
    <>
      <StepButton option={first}>{first ? verbOf(first) : idle}</StepButton>
      {others.map((option) => (
        <StepButton key={option.name} option={option}>
          {verbOf(option)}
        </StepButton>
      ))}
    </>
  );
}

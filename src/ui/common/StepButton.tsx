import type { ReactElement, ReactNode } from 'react';
import type { StepOption } from '../../debugger';
import { previewedOption, previewing } from '../store/marks';
import { usePage } from '../store/store';
import { take } from '../store/transport';

interface StepButtonProps {
  /** Without a step the button stays, greyed, so that the layout and the keyboard focus do too. */
  readonly option: StepOption | undefined;
  readonly children: ReactNode;
}

export function StepButton({ option, children }: StepButtonProps): ReactElement {
  const previewed = usePage((state) => option !== undefined && previewedOption(state) === option);
  return (
    <button
      className={`step-button ${previewed ? 'previewed' : ''}`}
      aria-disabled={option === undefined}
      title={option && `${option.title}. ${option.detail}`}
      onClick={() => option && take(option.name)}
      {...(option ? previewing(option.name) : { onPointerLeave: () => usePage.setState({ preview: undefined }) })}
    >
      {children}
    </button>
  );
}

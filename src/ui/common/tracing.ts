import type { HTMLAttributes } from 'react';
import type { Subject } from '../../debugger';
import { notify } from '../store/store';

function trace(subject: Subject): void {
  import('../store/origin-chain').then(
    ({ startChain }) => startChain(subject),
    (error) => notify({ tone: 'error', text: `This part could not be loaded (${String(error)}).` }),
  );
}

/** Props that make an element lead to the step that wrote the value in it. */
export function tracing(subject: Subject): HTMLAttributes<HTMLElement> & { 'data-traces': true } {
  return {
    role: 'button',
    tabIndex: 0,
    'aria-description': 'Goes to the step that wrote it',
    'data-traces': true,
    onClick: ({ target, currentTarget }) => {
      const isSelecting = getSelection()?.containsNode(currentTarget, true) && !getSelection()!.isCollapsed;
      if (!isSelecting && !(target as Element).closest('button, input')) trace(subject);
    },
    onKeyDown: (event) => {
      if (event.target !== event.currentTarget || (event.key !== 'Enter' && event.key !== ' ')) return;
      event.preventDefault();
      trace(subject);
    },
  };
}

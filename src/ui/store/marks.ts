// Which cells are tinted (the last action wrote them) and outlined (the previewed step would read or write them).
import type { Cell } from '../../machine';
import type { PastStep, Situation, StepOption } from '../../debugger';
import { usePast } from './past';
import { type PageState, usePage } from './store';

/** The last chosen step and the automatic ones that followed it; empty if none was chosen. */
export function lastAction({ recent, lastStatement }: Situation): readonly PastStep[] {
  if (lastStatement) return [lastStatement];
  const chosen = recent.findLastIndex((step) => !step.automatic);
  return chosen < 0 ? [] : recent.slice(chosen);
}

/** The step to describe, and then the automatic ones that followed it. */
export function useStepsOnShow(situation: Situation): readonly PastStep[] {
  const picked = usePast((state) => state.pickedStep);
  if (situation.busy) return [];
  return picked === situation.position ? situation.recent.slice(-1) : lastAction(situation);
}

export function previewedOption({ preview, situation }: PageState): StepOption | undefined {
  return typeof preview === 'number'
    ? situation?.options[preview]
    : situation?.options.find(({ name }) => name === preview);
}

const changedCells = new WeakMap<Situation, ReadonlySet<Cell>>();

function wasChanged(situation: Situation, cell: Cell, picked: number | undefined): boolean {
  if (picked === situation.position) return situation.recent.at(-1)?.writes.includes(cell) ?? false;
  if (!changedCells.has(situation))
    changedCells.set(situation, new Set(lastAction(situation).flatMap((step) => step.writes)));
  return changedCells.get(situation)!.has(cell);
}

/** The class names for a cell. */
export function useMarks(cell: Cell): string {
  const picked = usePast((state) => state.pickedStep);
  return usePage((state) => {
    const option = previewedOption(state);
    const outline = option?.writes.includes(cell) ? 'will-write' : option?.reads.includes(cell) ? 'will-read' : '';
    return `${state.situation && wasChanged(state.situation, cell, picked) ? 'changed' : ''} ${outline}`;
  });
}

type PreviewHandlers = Record<'onPointerEnter' | 'onPointerLeave' | 'onFocus' | 'onBlur', () => void>;

/** Props that preview a step while an element is hovered or focused. */
export function previewing(preview: number | string): PreviewHandlers {
  const start = (): void => usePage.setState({ preview });
  const end = (): void => usePage.setState((state) => (state.preview === preview ? { preview: undefined } : state));
  // A click also focuses, and must not leave an outline behind once the pointer has gone.
  const onFocus = (): void => void (document.activeElement?.matches(':focus-visible') && start());
  return { onPointerEnter: start, onPointerLeave: end, onFocus, onBlur: end };
}

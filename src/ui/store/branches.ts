import { create } from 'zustand';
import { frameListeners } from './frames';
import { notify, usePage } from './store';
import { play } from './transport';
import { afterChange, type Branch, type Branches, MAX_BRANCHES, ONE_BRANCH } from './branching';

export const useBranches = create<Branches>(() => ONE_BRANCH);

/** True until the Worker has opened the new program. Until then, frames describe the previous one. */
let isOpening = false;
/** The run as of the last frame that told it; absent while a change is under way that makes no branch. */
let shown: Omit<Branch, 'number'> | undefined;
let isMidway = false;
let reordered: string | undefined;

function change(branches: Branches): void {
  const { current, others } = useBranches.getState();
  if (branches.current === current && branches.others.length === others.length) return;
  useBranches.setState(branches);
}

export function switchTo(number: number, position?: number): void {
  const branch = useBranches.getState().others.find((other) => other.number === number);
  if (branch) play(branch.schedule, position ?? branch.position);
}

export function forgetBranch(number: number): void {
  const { current, others } = useBranches.getState();
  change({ current, others: others.filter((other) => other.number !== number) });
}

/** Plays the same steps in an order that comes to the same, which is not worth a branch. */
export function reorderRun(schedule: string, position: number): void {
  play((reordered = schedule), position);
}

usePage.subscribe(({ document }, before) => {
  if (document.id === before.document.id) return;
  isOpening = true;
  useBranches.setState(document.savedBranches ?? ONE_BRANCH);
});

frameListeners.add(({ schedule, situation }, command) => {
  if (command.type === 'open') isOpening = false;
  if (isOpening) return;
  // An edit replays the steps behind. Those ahead are kept as a branch, unless the user had gone back to the start.
  if (command.type === 'open' || (command.type === 'edit' && !isMidway)) shown = undefined;
  if (command.type === 'play') {
    if (command.schedule === reordered) shown = undefined;
    reordered = undefined;
  }
  if (schedule === undefined) return;
  if (shown && shown.schedule !== schedule.whole) {
    // A branch left by choosing another step reopens at its end. One left by switching reopens where it was.
    const position = command.type === 'play' ? shown.position : Number.MAX_SAFE_INTEGER;
    const { dropped, ...after } = afterChange(useBranches.getState(), { ...shown, position }, schedule.whole);
    if (dropped)
      notify({ tone: 'info', text: `Only ${MAX_BRANCHES} branches are kept, so branch ${dropped.number} is gone.` });
    change(after);
  }
  shown = { schedule: schedule.whole, position: schedule.position };
  isMidway = situation !== undefined && situation.canGoBack && situation.position < situation.length;
});

import { counted } from '../common/counted';
import { usePage } from '../store/store';
import { type Branch, stepsIn } from '../store/branching';
import { useBranches } from '../store/branches';

/** The branches by number, with the run on show among them. */
export function useAllBranches(): { all: Branch[]; current: number } {
  const { current, others } = useBranches();
  const { whole, position } = usePage((state) => state.schedule);
  return {
    current,
    all: [...others, { number: current, schedule: whole, position }].sort((a, b) => a.number - b.number),
  };
}

export const labelOf = ({ number, schedule }: Branch): string =>
  `Branch ${number}: ${counted(stepsIn(schedule), 'step')}`;

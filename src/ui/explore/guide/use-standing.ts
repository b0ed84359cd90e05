import type { Answer } from '../../../workers/explorer-protocol';
import { useJobs } from '../jobs/jobs';
import { useRows } from '../outcomes/use-rows';
import { useGuide } from './guide-store';

export type Standing = Answer | 'waiting' | 'arrived' | 'passed';

/** Where the present state stands to the guide's target. */
export function useStanding(): Standing {
  const key = useGuide((state) => state.target?.key);
  const guidance = useJobs((jobs) => jobs.guide?.result);
  const { violations } = useRows();
  // The table may know first. The guide says so with an empty run, unless input has to end before the machine is stuck.
  const reach = violations.find(({ finding }) => finding.key === key)?.reach;
  if (reach === 'reached' || guidance?.schedule === '') return 'arrived';
  if (reach === 'passed') return reach;
  return guidance?.reachable ?? 'waiting';
}

import { useMemo } from 'react';
import type { Exploration } from '../../../analysis';
import { useNames, useSituation } from '../../store/store';
import { useJobs } from '../jobs/jobs';
import { MAX_FOLLOWED_STEPS } from '../jobs/requests';
import { type Rows, rowsOf } from '../rows';

const NO_ROWS: Rows = { outcomes: [], violations: [] };
const NOT_SEARCHED: Exploration = { complete: false, states: 0, bufferFilled: false, outcomes: [], violations: [] };

export function useRows(): Rows {
  const { program } = useNames();
  const situation = useSituation();
  const whole = useJobs((jobs) => jobs.explore?.result);
  const ahead = useJobs((jobs) => (situation.position > MAX_FOLLOWED_STEPS ? NOT_SEARCHED : jobs.reachable?.result));
  return useMemo(
    () => (whole ? rowsOf(program, whole, ahead, situation) : NO_ROWS),
    [program, whole, ahead, situation],
  );
}

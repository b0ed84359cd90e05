import { useEffect, useMemo } from 'react';
import type { AtSchedule, CallKind, SourceRequest } from '../../../workers';
import { type PageState, type SourceDocument, usePage } from '../../store/store';
import type { RequestOf } from './explorer-client';
import { dropJobs, type Job, startJob, useJobs } from './jobs';

/** The explorer replays the run to get to its end. After more steps than this, that is too slow to do unasked. */
export const MAX_FOLLOWED_STEPS = 200_000;

export function requestFor(document: SourceDocument): SourceRequest {
  const { source, project, setup, machine, checks, assembly, language, encoding } = document;
  return { source, overrides: { project, setup, machine, checks, assembly, language, encoding } };
}

/** The steps that lead to the state on show. Undefined while the machine is busy, or has yet to load the program. */
export function presentSchedule({
  document,
  loaded,
  situation,
  schedule,
  running,
  pace,
}: PageState): string | undefined {
  const isBusy = situation?.busy !== undefined || (running && pace === 'full' && situation?.options.length !== 0);
  return isBusy || loaded?.document.id !== document.id ? undefined : schedule.past;
}

export function useProgramRequest(): SourceRequest {
  const document = usePage((state) => state.loaded!.document);
  return useMemo(() => requestFor(document), [document]);
}

export function usePresentRequest(): (SourceRequest & AtSchedule) | undefined {
  const request = useProgramRequest();
  const schedule = usePage(presentSchedule);
  return useMemo(() => (schedule === undefined ? undefined : { ...request, schedule }), [request, schedule]);
}

/** Keeps a job going for as long as a view needs it. The job that it returns is for this very request. */
export function useJob<Kind extends CallKind>(kind: Kind, request: RequestOf<Kind> | undefined): Job<Kind> | undefined {
  useEffect(() => {
    if (request) startJob(kind, request);
    return () => dropJobs(kind);
  }, [kind, request]);
  const job: Job<Kind> | undefined = useJobs((jobs) => jobs[kind]);
  return job?.request === request ? job : undefined;
}

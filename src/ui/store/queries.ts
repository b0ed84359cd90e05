// Puts queries to the machine's Worker. The newest goes first, and all wait while the machine runs.
import { useEffect, useState } from 'react';
import type { ProgressOf, Query, QueryKind, RequestOf, ResultOf, Slice } from '../../workers';
import { WorkerDeath } from '../connection/watched-worker';
import { workOn } from './frames';
import { usePage } from './store';

export interface Answer<Kind extends QueryKind> {
  readonly status: 'working' | 'done' | 'failed';
  readonly result?: ResultOf<Kind>;
  readonly progress?: ProgressOf<Kind>;
  readonly error?: string;
}

interface Asked {
  readonly query: Query;
  readonly listener: (answer: Answer<QueryKind>) => void;
}

let waiting: Asked[] = [];
let isPumping = false;
let lastId = 0;

function answerIn(slice: Slice): Answer<QueryKind> {
  return slice.status === 'void' ? { status: 'failed', error: 'the machine is off' } : slice;
}

async function pump(): Promise<void> {
  if (isPumping) return;
  isPumping = true;
  for (let asked; (asked = waiting.at(-1)) && !usePage.getState().situation?.busy;) {
    const answer = await workOn(asked.query).then(answerIn, (error): Answer<QueryKind> => {
      return { status: 'failed', error: error instanceof WorkerDeath ? 'the machine failed' : String(error) };
    });
    if (!waiting.includes(asked)) continue;
    if (answer.status !== 'working') forget(asked);
    asked.listener(answer);
  }
  isPumping = false;
}

const forget = (asked: Asked): void => void (waiting = waiting.filter((other) => other !== asked));

usePage.subscribe((state, before) => before.situation?.busy && !state.situation?.busy && void pump());

/** Returns a function that cancels it. So does another query of the same kind. */
export function ask<Kind extends QueryKind>(
  kind: Kind,
  request: RequestOf<Kind>,
  listener: (answer: Answer<Kind>) => void,
): () => void {
  const asked: Asked = { query: { id: ++lastId, kind, request }, listener: listener as Asked['listener'] };
  waiting = [...waiting.filter(({ query }) => query.kind !== kind), asked];
  void pump();
  return () => forget(asked);
}

/**
 * Asks again whenever the request, the program or the schedule changes. Until the new answer is there,
 * the last result stays, so that nothing flickers.
 */
export function useAnswer<Kind extends QueryKind>(kind: Kind, request: RequestOf<Kind> | undefined): Answer<Kind> {
  const key = JSON.stringify(request) as string | undefined;
  const whole = usePage((state) => state.schedule.whole);
  const serial = usePage((state) => state.loaded?.serial);
  const automation = usePage(({ automation }) => JSON.stringify(automation));
  const question = [key, whole, serial, automation];
  const [last, setLast] = useState<{ answer: Answer<Kind>; question: unknown[] }>();
  useEffect(() => {
    if (key === undefined) return undefined;
    return ask(kind, JSON.parse(key) as RequestOf<Kind>, (answer) => {
      if (answer.status === 'working' && answer.progress === undefined) return;
      setLast((before) => ({
        answer: { result: before?.answer.result, ...answer },
        question: [key, whole, serial, automation],
      }));
    });
  }, [kind, key, whole, serial, automation]);
  const isCurrent = last?.question.every((part, index) => part === question[index]);
  return last && isCurrent ? last.answer : { status: 'working', result: last?.answer.result };
}

import { useEffect, useEffectEvent } from 'react';
import { usePage } from '../store/store';

/**
 * Acts on the attempt whenever `cause` changes to something other than undefined.
 * React runs effects late, so this one is left out if another program has been opened since the render.
 */
export function useAttemptEffect<Cause>(cause: Cause | undefined, act: (cause: Cause) => void): void {
  const id = usePage((state) => state.document.id);
  const onCause = useEffectEvent((value: Cause) => usePage.getState().document.id === id && act(value));
  useEffect(() => void (cause !== undefined && onCause(cause)), [cause]);
}

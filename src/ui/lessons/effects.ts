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

/** Lets lesson.css restyle the other panes, which need know nothing of lessons. */
export function useRootClass(name: string | undefined): void {
  useEffect(() => {
    if (name === undefined) return;
    const { classList } = document.documentElement;
    classList.add(name);
    return () => classList.remove(name);
  }, [name]);
}

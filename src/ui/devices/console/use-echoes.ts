import { useEffect, useState } from 'react';
import type { Echo } from '../../../debugger/past/echoes';
import { ask } from '../../store/queries';
import { usePage } from '../../store/store';

/** A schedule's text up to its last typed input. No later step can change the echoes. */
function untilLastInput(schedule: string): string {
  const start = schedule.lastIndexOf('input:');
  const end = schedule.indexOf(' ', start);
  return start < 0 ? '' : end < 0 ? schedule : schedule.slice(0, end);
}

/** What has been typed on the way to the present state. */
export function useEchoes(): readonly Echo[] {
  const typing = usePage(({ schedule }) => untilLastInput(schedule.past));
  const position = usePage(({ situation }) => situation?.position ?? 0);
  const serial = usePage(({ loaded }) => loaded?.serial);
  const [echoes, setEchoes] = useState<readonly Echo[]>([]);
  useEffect(() => {
    if (typing === '') return undefined;
    const request = { position: usePage.getState().schedule.position };
    return ask('echoes', request, ({ status, result = [] }) => status !== 'working' && setEchoes(result));
  }, [typing, serial]);
  return typing === '' ? [] : echoes.filter(({ number }) => number <= position);
}

import type { ReactElement } from 'react';
import { lineName, type Located } from '../../toolchain';
import { revealPlace } from '../store/files';

const TITLES: Readonly<Record<string, string>> = {
  never: 'Forbidden state',
  fault: 'Fault',
  undefined: 'Undefined access',
  stuck: 'Stuck',
  coherence: 'The caches are not coherent',
};

export const violationTitle = (kind: string): string => TITLES[kind] ?? kind;

export function LineLink({ file, line }: Located): ReactElement | null {
  if (line === undefined) return null;
  return (
    <button className="link-button" onClick={() => revealPlace({ file, line })}>
      Show {lineName({ file, line })}
    </button>
  );
}

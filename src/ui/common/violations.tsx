import type { ReactElement } from 'react';
import { revealLine } from '../store/store';

const TITLES: Readonly<Record<string, string>> = {
  never: 'Forbidden state',
  fault: 'Fault',
  undefined: 'Undefined access',
  stuck: 'Stuck',
  coherence: 'The caches are not coherent',
};

export const violationTitle = (kind: string): string => TITLES[kind] ?? kind;

export function LineLink({ line }: { readonly line: number | undefined }): ReactElement | null {
  if (line === undefined) return null;
  return (
    <button className="link-button" onClick={() => revealLine(line)}>
      Show line {line}
    </button>
  );
}

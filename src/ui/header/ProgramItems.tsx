import { type ReactElement, useEffect, useState } from 'react';
import { MenuGroup, MenuItem } from '../common/Menu';
import { openKept, openSource } from '../documents/documents';
import { BLANK_PROGRAM } from '../documents/examples';
import { showCatalogue } from '../lessons/controls';
import { ownWork } from '../saved/saved-work';
import { keyOnShow } from '../saved/this-tab';
import { describeWork, type Summary } from '../saved/work';

const MAX_RECENT = 6;

const BLANK_C_PROGRAM = `// Scratch program in C
#include <stdio.h>
#pragma mips86 machine caches=off

int x = 0;

int main(void) {
    x = x + 1;
    printf("x is %d\\n", x);
    return 0;
}
`;

function RecentWork({ onShowAll }: { readonly onShowAll: () => void }): ReactElement | null {
  const [others, setOthers] = useState<readonly Summary[]>([]);
  useEffect(() => void ownWork().then((all) => setOthers(all.filter(({ key }) => key !== keyOnShow()))), []);
  if (others.length === 0) return null;
  return (
    <MenuGroup title="Your work">
      {others.slice(0, MAX_RECENT).map((work) => (
        <MenuItem key={work.key} onSelect={() => void openKept(work.key)}>
          {work.title} <span className="menu-aside">{describeWork(work)}</span>
        </MenuItem>
      ))}
      <MenuItem onSelect={onShowAll}>See all, or delete…</MenuItem>
    </MenuGroup>
  );
}

interface ProgramItemsProps {
  readonly onPick: () => void;
  readonly onShowWork: () => void;
}

export function ProgramItems({ onPick, onShowWork }: ProgramItemsProps): ReactElement {
  return (
    <>
      <MenuItem onSelect={() => showCatalogue(true)}>Lessons and examples…</MenuItem>
      <MenuItem onSelect={() => openSource(BLANK_PROGRAM)}>New program</MenuItem>
      <MenuItem onSelect={() => openSource(BLANK_C_PROGRAM)}>New C program</MenuItem>
      <MenuItem onSelect={onPick}>Open a file…</MenuItem>
      <RecentWork onShowAll={onShowWork} />
    </>
  );
}

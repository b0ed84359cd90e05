import { type ReactElement, useEffect, useState } from 'react';
import { freshScenario } from '../../debugger';
import { MenuGroup, MenuItem } from '../common/Menu';
import { open, openKept, openSource } from '../documents/documents';
import { BLANK_PROGRAM } from '../documents/examples';
import { pickFolder, pickToAdd } from '../documents/open-files';
import { showCatalogue } from '../lessons/controls';
import { ownWork } from '../saved/saved-work';
import { keyOnShow } from '../saved/this-tab';
import { describeWork, type Summary } from '../saved/work';
import { ON_MARS } from '../store/current-scenario';
import { isAtLesson, usePage } from '../store/store';

const MAX_RECENT = 6;

const BLANK_MIPS_PROGRAM = `# Scratch program for MARS or SPIM
        .data
hello:  .asciiz "Hello, world!\\n"

        .text
        .globl main
main:
        la   $a0, hello
        li   $v0, 4             # print_string
        syscall

        li   $v0, 10            # exit
        syscall
`;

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
  const isLesson = usePage(isAtLesson);
  return (
    <>
      <MenuItem onSelect={() => showCatalogue(true)}>Lessons and examples…</MenuItem>
      <MenuItem onSelect={() => openSource(BLANK_PROGRAM)}>New program</MenuItem>
      <MenuItem onSelect={() => open({ ...freshScenario(BLANK_MIPS_PROGRAM), machine: [ON_MARS] })}>
        New MARS program
      </MenuItem>
      <MenuItem onSelect={() => openSource(BLANK_C_PROGRAM)}>New C program</MenuItem>
      <MenuItem onSelect={onPick}>Open files or a zip…</MenuItem>
      <MenuItem onSelect={pickFolder}>Open a folder…</MenuItem>
      {!isLesson && <MenuItem onSelect={() => pickToAdd()}>Add files to this program…</MenuItem>}
      <RecentWork onShowAll={onShowWork} />
    </>
  );
}

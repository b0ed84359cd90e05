import { Check } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { platformOf } from '../../machine';
import { CHECK_SUMMARIES, needsMmu, topicLacking } from '../../toolchain';
import { edit } from '../documents/edit';
import { useIsCode } from '../present/presenting';
import { useNames, usePage } from '../store/store';
import { checksNamedIn, withoutCheck } from './check-lines';
import './checks.css';

/** Somebody who writes a program for one core has no use for these. The machine's picture still offers them. */
const ABOUT_SHARING = ['ownership', 'races', 'coherence', 'conditions'];

/** A check is switched on outside the source, as by `--check`. That works for every language and moves no line. */
function switchCheck(name: string, isOn: boolean): void {
  const { source, machine, checks } = usePage.getState().document;
  const others = checks.filter((each) => each !== name);
  edit(isOn ? source : withoutCheck(source, name), machine, isOn ? [...others, name] : others);
}

export default function CheckMenu(): ReactElement {
  const { program } = useNames();
  const loaded = usePage((state) => state.loaded!.document);
  const wanted = usePage((state) => state.document);
  const [wereChosen, areChosen] = [loaded, wanted].map(({ source, checks }) => [...checks, ...checksNamedIn(source)]);
  const lacksMmu = platformOf(program.image.config).lacks.includes('mmu');
  const isPlain = useIsCode() && program.image.config.cores === 1;
  return (
    <>
      {Object.entries(CHECK_SUMMARIES).map(([name, summary]) => {
        const isOutOfPlace =
          topicLacking(name, program.checkData.kernel) ||
          (lacksMmu && needsMmu(name)) ||
          (isPlain && ABOUT_SHARING.includes(name));
        if (isOutOfPlace && !areChosen!.includes(name)) return null;
        const isImplied = program.checks.includes(name) && !wereChosen!.includes(name);
        return (
          <DropdownMenu.CheckboxItem
            key={name}
            className="menu-item check-choice"
            checked={isImplied || areChosen!.includes(name)}
            disabled={isImplied}
            onCheckedChange={(isOn) => switchCheck(name, isOn)}
          >
            <span className="check-box">
              <DropdownMenu.ItemIndicator>
                <Check size={13} />
              </DropdownMenu.ItemIndicator>
            </span>
            <span>
              <strong>{name}</strong>{' '}
              <span className="muted">{isImplied ? "The file's directives keep it on." : summary}</span>
            </span>
          </DropdownMenu.CheckboxItem>
        );
      })}
    </>
  );
}

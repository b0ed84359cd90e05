import { type ReactElement, useState } from 'react';
import { LOAD_RIGHTS, pageOf } from '../../machine';
import { hexWord } from '../../toolchain';
import { AddressField } from '../memory/AddressField';
import { CorePicker } from '../common/CorePicker';
import { DetailFrame, type DetailProps } from '../common/DetailFrame';
import { coreTint } from '../common/tint';
import { useMachine } from '../connection/use-machine';
import { readCore } from '../core/read-core';
import { useLatestStep } from '../common/use-latest-step';
import { useSituation } from '../store/store';
import { AddressSpaceMap } from './AddressSpaceMap';
import './mmu.css';
import { pastSubjectsOf, readMmu, type Subject } from './read-mmu';
import { TlbTable } from './TlbTable';
import { walkEventOf } from './walk-steps';
import { WalkCard } from './WalkCard';

export default function MmuDetail({ unit = 0 }: DetailProps): ReactElement | null {
  const view = useMachine(readMmu, unit);
  const instruction = useMachine(readCore, unit)?.instruction;
  const { position, recent } = useSituation();
  // A choice lasts until the next step; then the view follows the machine again.
  const [chosen, setChosen] = useState<{ subject: Subject; position: number }>();
  // In a handler it is the interrupt that needs explaining, and in user mode the core's last step.
  const interrupt = useLatestStep(view?.userMode === false ? { type: 'interrupt', core: unit } : undefined)?.step;
  if (view === undefined) return null;

  const ownSteps = recent.filter((step) => step.kind === 'core' && step.unit === unit);
  const chosenLast = ownSteps.slice(
    Math.max(
      ownSteps.findLastIndex(({ automatic }) => !automatic),
      0,
    ),
  );
  const past = pastSubjectsOf(view.userMode ? chosenLast.findLast((step) => step.mistranslations) : interrupt);
  const subjects = [...past, ...view.subjects];
  const choose = (subject: Subject): void => setChosen({ subject, position });
  const lookUp = (virtual: number): void => choose({ title: 'Looked up', virtual, rights: LOAD_RIGHTS });
  // After a step of this MMU, stay on its page, so that a walk is seen to arrive.
  const last = recent.at(-1);
  const walked =
    last?.kind === 'mmu' && last.unit === unit && !last.automatic ? walkEventOf(last)?.walk.page : undefined;
  const followed = subjects.findLast(({ virtual }) => pageOf(virtual) === walked) ?? subjects.at(-1);
  const subject = chosen?.position === position ? chosen.subject : followed;
  const isShown = ({ title, virtual }: Subject): boolean => title === subject?.title && virtual === subject.virtual;
  return (
    <DetailFrame
      title={`MMU ${unit}`}
      className={coreTint(unit)}
      note={
        view.userMode ? (
          <>
            translating for <code>{instruction}</code>, ASID {view.asid}
          </>
        ) : (
          'idle: its core is in system mode, where addresses are physical'
        )
      }
      actions={<CorePicker kind="mmu" unit={unit} />}
    >
      <div className="chips subjects">
        {subjects.map((candidate, index) => (
          <button key={index} className="button" aria-pressed={isShown(candidate)} onClick={() => choose(candidate)}>
            {candidate.title} <code>{hexWord(candidate.virtual)}</code>
          </button>
        ))}
        <AddressField label="Virtual address" action="Translate" core={unit} isVirtual onAddress={lookUp} />
      </div>
      {subject && (
        <WalkCard unit={unit} view={view} subject={subject} past={subject === chosen?.subject ? [subject] : past} />
      )}
      <TlbTable unit={unit} view={view} page={subject && pageOf(subject.virtual)} />
      <AddressSpaceMap unit={unit} onAddress={lookUp} />
    </DetailFrame>
  );
}

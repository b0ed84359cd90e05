import { ShieldCheck, ShieldOff } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Comparison, Exploration } from '../../../analysis';
import { useNames, usePage, useSituation } from '../../store/store';
import { awaitsInput, seek } from '../../store/transport';
import { COVERAGE, uncoveredIn } from './coverage';
import { caveats, extentText, verifiedText } from './verdict';

/** What is proved of every run, for as long as the run on show is one of them. */
export function Verdict({ comparison }: { readonly comparison: Comparison }): ReactElement | null {
  const { exploration, checkedUnderSc } = comparison;
  const text = verifiedText(useNames().program, exploration, checkedUnderSc);
  const uncovered = uncoveredIn(useSituation(), comparison);
  if (uncovered)
    return (
      <p className="goal verdict verdict-withdrawn" role="status" aria-label="Verdict">
        <ShieldOff size={16} />
        <span>
          <strong>{text === undefined ? 'Not searched.' : 'Verdict withdrawn.'}</strong> {uncovered.reason}{' '}
          <button className="link-button" onClick={() => seek(uncovered.step - 1)}>
            Go to before step {uncovered.step.toLocaleString('en')}
          </button>
        </span>
      </p>
    );
  if (text === undefined) return null;
  return (
    <p className="goal goal-met verdict" role="status" aria-label="Verdict">
      <ShieldCheck size={16} />
      <span>
        <strong>{exploration.bufferFilled ? 'Verified for this buffer size.' : 'Verified.'}</strong> {text}{' '}
        <span className="coverage">{COVERAGE}</span>
      </span>
    </p>
  );
}

/** How far the search got, and what it took for granted. */
export function Extent({ exploration }: { readonly exploration: Exploration }): ReactElement {
  const { program } = useNames();
  const usesInput = usePage(
    ({ situation }) => awaitsInput(situation!) || situation!.departures.some(({ kind }) => kind === 'input'),
  );
  return (
    <div className={`extent ${exploration.complete ? '' : 'extent-incomplete'}`} role="status">
      {[extentText(exploration), ...caveats(program, exploration, usesInput)].map((text) => (
        <p key={text}>{text}</p>
      ))}
    </div>
  );
}

export function ObserveHint(): ReactElement {
  const { program } = useNames();
  return (
    <p className="explore-note">
      To list how runs can end, name what matters:{' '}
      <code>{program.c ? '#pragma mips86 observe x' : '.observe x, 0:$t0'}</code>
    </p>
  );
}

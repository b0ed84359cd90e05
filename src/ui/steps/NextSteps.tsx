import { type ReactElement, Suspense, useLayoutEffect, useRef } from 'react';
import type { Situation, StepOption } from '../../debugger';
import { plural } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { DrainChoice, StepSize, useIsC } from '../c/views';
import { tintOf } from '../common/tint';
import { usesPaging } from '../core/usage';
import { GuideBar, GuideMark } from '../explore/guide/Guide';
import { PastPanel } from '../past/PastPanel';
import { previewedOption, previewing } from '../store/marks';
import { useShortcut } from '../store/single-keys';
import { useNames, usePage, useSituation } from '../store/store';
import { automate, awaitsInput, takeListed } from '../store/transport';
import './steps.css';

const KEYS = 9;
/** With more cores the list has titles only, so that what is below it stays in reach. */
const MOST_IN_FULL = 6;

interface OptionProps {
  readonly option: StepOption;
  readonly index: number;
  readonly brief: boolean;
}

function Option({ option, index, brief }: OptionProps): ReactElement {
  const previewed = usePage((state) => previewedOption(state) === option);
  const key = useShortcut(index < KEYS ? String(index + 1) : undefined);
  return (
    <button
      className={`option ${tintOf(option)} ${previewed ? 'previewed' : ''}`}
      aria-keyshortcuts={key}
      title={brief ? option.detail : undefined}
      onClick={() => takeListed(index)}
      {...previewing(index)}
    >
      <strong>{option.title}</strong>
      {key && <kbd aria-hidden>{key}</kbd>}
      {!brief && <span className="option-detail">{option.detail}</span>}
      <GuideMark step={option.name} />
    </button>
  );
}

function whyNothing(situation: Situation): string {
  if (situation.busy)
    return `${situation.busy === 'run' ? 'Running' : 'Replaying'}: step ${situation.position.toLocaleString('en')}.`;
  if (awaitsInput(situation)) return 'Nothing, until you type something: the program waits for input.';
  if (situation.isFinal)
    return `Nothing: the run is over. Go back or ${situation.cores.length > 1 ? 'reset to try another order' : 'rerun to see it again'}.`;
  return 'Nothing: a core cannot go on. Go back to see how it got there.';
}

function Options(): ReactElement {
  const situation = useSituation();
  const { program } = useNames();
  const automation = usePage((state) => state.automation);
  const isC = useIsC();
  const list = useRef<HTMLUListElement>(null);
  const holdsFocus = useRef(false);
  const { options, unlisted } = situation;
  // Counts cores rather than steps, so that the list keeps its form from one click to the next.
  const brief = situation.cores.length > MOST_IN_FULL;

  // When the focused button goes, the focus must not fall back to the start of the page.
  useLayoutEffect(() => {
    if (!holdsFocus.current || document.activeElement !== document.body) return;
    (list.current?.querySelector<HTMLElement>('li:last-child button') ?? list.current)?.focus({ preventScroll: true });
  }, [options]);

  return (
    <section aria-labelledby="next-title">
      <h2 id="next-title" className="eyebrow">
        What can happen next
      </h2>
      <Boundary>
        <Suspense>{isC && <StepSize />}</Suspense>
      </Boundary>
      <ul
        ref={list}
        className={brief ? 'options options-brief' : 'options'}
        aria-labelledby="next-title"
        tabIndex={-1}
        onFocus={() => (holdsFocus.current = true)}
        onBlur={({ target }) => queueMicrotask(() => (holdsFocus.current &&= !target.isConnected))}
      >
        {options.map((option, index) => (
          <li key={index}>
            <Option option={option} index={index} brief={brief} />
          </li>
        ))}
      </ul>
      {/* A run counts its steps here, which is not to be read out. */}
      <div className="why-nothing" aria-live={situation.busy ? 'off' : 'polite'}>
        {options.length === 0 && <p className="nothing-next">{whyNothing(situation)}</p>}
      </div>
      {unlisted > 0 && <p className="muted">{plural(unlisted, 'more step')} of the same kinds, not listed.</p>}
      <GuideBar />
      <div>
        {automation.byStatement ? (
          <Boundary>
            <Suspense>
              <DrainChoice />
            </Suspense>
          </Boundary>
        ) : (
          <label className="checkbox" title="Steps that no other component can notice. They are still part of the run.">
            <input
              type="checkbox"
              checked={automation.registerSteps}
              onChange={({ target }) => automate({ registerSteps: target.checked })}
            />
            Take register-only steps for me
          </label>
        )}
        {usesPaging(program) && (
          <label className="checkbox" title="The MMU walks by itself whenever its core lacks a translation.">
            <input
              type="checkbox"
              checked={automation.mmuSteps}
              onChange={({ target }) => automate({ mmuSteps: target.checked })}
            />
            Walk the page tables for me
          </label>
        )}
      </div>
    </section>
  );
}

export function NextSteps(): ReactElement {
  return (
    <>
      <PastPanel />
      <Options />
    </>
  );
}

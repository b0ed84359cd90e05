// The stack as a textbook draws it: callers at the top, and growing downwards.
import { Fragment, type ReactElement, Suspense, useCallback, useLayoutEffect, useRef, useState } from 'react';
import { type Names, type StackFrame, stackFramesOf, type StackWord } from '../../debugger';
import { type Core, GPR, type Machine, MAX_DEPTH, recordedCalls, registerName } from '../../machine';
import { hexWord, lineName } from '../../toolchain';
import { CallFrames, useIsC } from '../c/views';
import { counted } from '../common/counted';
import { useMachine } from '../connection/use-machine';
import { usedRegisters } from '../core/usage';
import { revealPlace } from '../store/files';
import { useNames } from '../store/store';
import { CellGroup, Pane, ValueCell } from './Cells';
import { lookAt } from './DataRows';
import { type Reading, readMemory, WORD } from './formats';
import { useCoreView } from './last-stop';
import './stack.css';

/** Of a deep stack, so many frames are shown at the inner end, and at the outer. */
const [INNER_FRAMES, OUTER_FRAMES] = [12, 2];
const MOST_INNER_FRAMES = 200;
/** A larger one would not fit beside its word, and tells nobody anything. */
const MOST_OFFSET = 99_999;
const FP = 30;

interface StackView {
  readonly frames: readonly StackFrame[];
  /** By the words' addresses. */
  readonly readings: ReadonlyMap<number, Reading>;
  readonly sp: number;
  readonly fp: number;
}

function readStack(core: Core, earlier: Core | undefined, names: Names, inner: number): StackView {
  const { depth } = recordedCalls(core);
  // Of the calls that were only counted, the last stands for all.
  const deepest = depth > MAX_DEPTH ? MAX_DEPTH - 1 : depth;
  const outer = Array.from({ length: Math.min(OUTER_FRAMES, depth + 1) }, (_, level) => level);
  const innermost = Array.from({ length: Math.min(inner, deepest + 1) }, (_, i) => deepest - i).reverse();
  const levels = [...new Set([...outer, ...innermost, depth])];
  const frames = stackFramesOf(core, names, levels);
  const readings = new Map<number, Reading>();
  for (const { address, physical } of frames.flatMap(({ words }) => words))
    if (physical !== undefined) readings.set(address, readMemory(core, earlier, physical, 4));
  return { frames, readings, sp: core.registers.get(GPR.sp) >>> 0, fp: core.registers.get(FP) >>> 0 };
}

function Pointers({
  address,
  view: { sp, fp },
}: {
  readonly address: number;
  readonly view: StackView;
}): ReactElement | undefined {
  const here = Object.entries({ $sp: sp, $fp: fp }).filter(
    ([, value]) => value !== 0 && value - (value % 4) === address,
  );
  return here.length > 0 ? <b className="stack-pointer">{here.map(([name]) => name).join(' ')}</b> : undefined;
}

interface WordProps {
  readonly core: number;
  readonly word: StackWord;
  readonly view: StackView;
}

function Word({ core, word: { address, physical, slot, isOverwritten }, view }: WordProps): ReactElement {
  const names = useNames();
  const reading = view.readings.get(address);
  const offset = address - view.sp;
  const name = `${offset}($sp)`;
  const stored = slot?.site === undefined ? undefined : names.spanAt(slot.site);
  const origin = slot && `. ${registerName(slot.register)} was stored here${stored ? ` on ${lineName(stored)}` : ''}`;
  return (
    <div className={`stack-word ${offset < 0 ? 'is-free' : ''} ${isOverwritten ? 'is-overwritten' : ''}`}>
      <span className="stack-place" title={hexWord(address)}>
        {Pointers({ address, view }) ?? (offset <= MOST_OFFSET && (offset > 0 ? `+${offset}` : offset))}
      </span>
      {reading ? (
        <ValueCell
          core={core}
          place={{ kind: 'memory', address: physical!, size: 4 }}
          name={name}
          note={`${name}, at ${hexWord(address)}${origin ?? ''}${isOverwritten ? ', and has been overwritten' : ''}`}
          type={WORD}
          reading={reading}
        >
          <span className="cell-name">
            {slot && (slot.isSaved || isOverwritten) && <i>{isOverwritten ? 'overwritten' : 'saved'} </i>}
            {slot ? registerName(slot.register) : <span className="stack-address">{hexWord(address)}</span>}
          </span>
        </ValueCell>
      ) : (
        <span className="muted">not mapped</span>
      )}
    </div>
  );
}

function Frame({
  core,
  frame,
  view,
}: {
  readonly core: number;
  readonly frame: StackFrame;
  readonly view: StackView;
}): ReactElement {
  const { site, top, bottom, words } = frame;
  const names = useNames();
  const name = frame.name ?? `near ${(site !== undefined && names.labelAround(site)?.name) || 'the pc'}`;
  const place = site === undefined ? undefined : names.spanAt(site);
  const isInnermost = frame === view.frames.at(-1);
  return (
    <li className={isInnermost ? 'stack-frame is-innermost' : 'stack-frame'} aria-label={`Frame of ${name}`}>
      <div className="frame-head">
        <strong title={`${name}: ${counted(Math.max(top - bottom, 0), 'byte')} from ${hexWord(bottom)}`}>{name}</strong>
        {place && (
          <button
            className="link-button"
            tabIndex={isInnermost ? 0 : -1}
            title={lineName(place)}
            onClick={() => revealPlace(place)}
          >
            line {place.line}
          </button>
        )}
      </div>
      {words.map((word, i) => {
        const left = i === 0 ? 0 : (words[i - 1]!.address - word.address) / 4 - 1;
        return (
          <Fragment key={word.address}>
            {left > 0 && (
              <button
                className="link-button stack-gap"
                title="Show them under Data"
                onClick={() => lookAt((word.physical ?? word.address) + 4, 4 * left)}
              >
                {counted(left, 'more word')}
              </button>
            )}
            <Word core={core} word={word} view={view} />
          </Fragment>
        );
      })}
    </li>
  );
}

function Frames({ core }: { readonly core: number }): ReactElement {
  const [inner, setInner] = useState(INNER_FRAMES);
  const view = useCoreView(
    core,
    useCallback((now: Core, earlier: Core | undefined, names: Names) => readStack(now, earlier, names, inner), [inner]),
  );
  const scroller = useRef<HTMLDivElement>(null);
  const growth = `${view?.sp} ${view?.frames.at(-1)?.level} ${view?.frames.at(-1)?.words.length}`;
  useLayoutEffect(() => {
    const element = scroller.current!;
    // It is called once at the start, too.
    const observer = new ResizeObserver(() => element.scrollTo({ top: element.scrollHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, [growth]);
  const isPointedInto = view?.frames.some(({ words }) =>
    words.some(({ address }) => address === view.sp - (view.sp % 4)),
  );
  return (
    <CellGroup ref={scroller} className="stack-scroller" aria-label="Frames, from the first caller down">
      <ol>
        {view?.frames.map((frame, i) => {
          const left = i === 0 ? 0 : frame.level - view.frames[i - 1]!.level - 1;
          return (
            <Fragment key={frame.level}>
              {left > 0 && (
                <li>
                  <button
                    className="link-button stack-gap"
                    aria-disabled={inner === MOST_INNER_FRAMES}
                    onClick={() => setInner(Math.min(4 * inner, MOST_INNER_FRAMES))}
                  >
                    {counted(left, 'more call')}
                  </button>
                </li>
              )}
              <Frame core={core} frame={frame} view={view} />
            </Fragment>
          );
        })}
      </ol>
      {view && !isPointedInto && (
        <p className="stack-word">
          <span className="stack-place">
            <b className="stack-pointer">$sp</b>
          </span>
          <span className="muted">{hexWord(view.sp)}</span>
        </p>
      )}
    </CellGroup>
  );
}

function readUsesStack({ cores }: Machine, names: Names, unit: number): boolean {
  const used = usedRegisters(names)[unit] ?? [];
  return (
    used.includes(GPR.sp) || used.includes(GPR.ra) || (unit < cores.length && recordedCalls(cores[unit]!).depth > 0)
  );
}

/** Absent for a program that neither calls nor uses `$sp`. C shows its variables, and the words on request. */
export function Stack({ core }: { readonly core: number }): ReactElement | null {
  const isC = useIsC();
  const [wantsWords, setWantsWords] = useState(false);
  if (!useMachine(readUsesStack, core)) return null;
  const choice = isC && (
    <div className="segments" role="group" aria-label="Show the stack as">
      {[false, true].map((words) => (
        <button key={String(words)} aria-pressed={words === wantsWords} onClick={() => setWantsWords(words)}>
          {words ? 'Words' : 'Variables'}
        </button>
      ))}
    </div>
  );
  return (
    <Pane title="Stack" className="stack" actions={choice || <span className="muted">grows downwards</span>}>
      {isC && !wantsWords ? (
        <div className="stack-scroller c-frames">
          <Suspense>
            <CallFrames />
          </Suspense>
        </div>
      ) : (
        <Frames core={core} />
      )}
    </Pane>
  );
}

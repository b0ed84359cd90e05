// Passes the keys that are pressed on an element to the program.
import { type ComponentProps, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import type { Command } from '../../workers';
import { send } from '../store/frames';
import { type PageState, usePage } from '../store/store';
import { hasEnded, scheduling, stop, supply } from '../store/transport';

const NAMED_KEYS: Readonly<Record<string, string>> = { Enter: '\n', Backspace: '\b', Delete: '\x7f' };
/** They have no character, and nearly every game steers with these. Outside a run they stay Back and Step. */
const ARROWS: Readonly<Record<string, string>> = { ArrowUp: 'w', ArrowLeft: 'a', ArrowDown: 's', ArrowRight: 'd' };
const KEEPS_FOCUS = '.monaco-editor, [role=menu], [role=dialog], input:not([aria-label="Console input"]), textarea';

const canTakeKeys = ({ situation }: PageState): boolean =>
  situation !== undefined && !hasEnded(situation) && situation.busy !== 'seek';

const isPlaying = ({ situation, running }: PageState): boolean =>
  running && !situation?.cores.some(({ status }) => status === 'awaits-input');

/** A program that waits for an interrupt must get to its handler before the next key comes. */
function resume(): Command | undefined {
  const { running, pace, situation } = usePage.getState();
  return running && pace === 'full' && !situation?.busy ? { type: 'run', ...scheduling() } : undefined;
}

function press(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, repeat } = event;
  const state = usePage.getState();
  if (key === 'Escape') {
    document.getElementById('machine')?.focus({ preventScroll: true });
    return stop();
  }
  const character = NAMED_KEYS[key] ?? (state.running ? ARROWS[key] : undefined) ?? key;
  if (character.length !== 1 || metaKey || (ctrlKey && !event.getModifierState('AltGraph'))) return;
  // Also once the game is over, or its last keys would be taken for shortcuts.
  event.preventDefault();
  // A key that is still held at a breakpoint must not bury the step that stopped there.
  if (
    !(state.running || canTakeKeys(state)) ||
    (repeat && !state.running && !state.situation?.busy) ||
    character.charCodeAt(0) > 0xff
  )
    return;
  supply({ kind: 'key', bytes: Uint8Array.of(character.charCodeAt(0)), count: 1 });
  send(resume);
}

interface Keys {
  readonly props: ComponentProps<'div'>;
  /** What becomes of a key now. */
  readonly note: string;
}

/** The element takes the focus when a run starts, since the first key would otherwise be a shortcut. */
export function useKeys(isWanted: boolean): Keys | undefined {
  const ref = useRef<HTMLDivElement>(null);
  const [hasFocus, setFocus] = useState(false);
  const plays = usePage(isPlaying);
  const canTake = usePage(canTakeKeys);
  useEffect(() => {
    if (isWanted && plays && !document.activeElement?.closest(KEEPS_FOCUS)) ref.current?.focus();
  }, [isWanted, plays]);
  if (!isWanted) return undefined;
  const whileFocused = canTake ? 'Keys go to the program. Esc stops.' : 'Esc gives the keys back to the page.';
  return {
    note: hasFocus ? whileFocused : 'Click here to give the program your keys.',
    props: {
      ref,
      role: 'application',
      'aria-label': "The program's keyboard",
      tabIndex: 0,
      onKeyDown: press,
      onFocus: () => setFocus(true),
      onBlur: () => setFocus(false),
    },
  };
}

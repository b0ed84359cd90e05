import { Popover } from 'radix-ui';
import { type ReactElement, type RefObject, useId, useState } from 'react';
import { type Access, formatValue, readNumber, setMove, type SetTarget, whyTooLarge } from '../../debugger';
import { doubleOf, javaText, parseJava, type Precision, singleOf, wordOfSingle, wordsOfDouble } from '../../machine';
import { hexWord } from '../../toolchain';
import { addWatchpoint } from '../store/stops';
import { languageOf } from '../stops/typed-places';
import { useNames, usePage } from '../store/store';
import { byHand } from '../store/transport';
import type { EditTarget } from './Editable';

interface EditFormProps extends EditTarget {
  readonly pencil: RefObject<HTMLButtonElement | null>;
  readonly onClose: () => void;
}

const floatText = (low: number, { precision, high = 0 }: NonNullable<EditTarget['float']>): string =>
  javaText(precision === 'single' ? singleOf(low) : doubleOf(low, high), precision);

/** The low word first. */
function floatWords(text: string, precision: Precision): number[] | undefined {
  const count = precision === 'single' ? 1 : 2;
  if (new RegExp(`^0x[\\da-f]{1,${8 * count}}$`, 'i').test(text))
    return [0n, 32n].slice(0, count).map((shift) => Number(BigInt.asUintN(32, BigInt(text) >> shift)));
  const number = parseJava(text, precision);
  return number === undefined ? undefined : count === 1 ? [wordOfSingle(number)] : wordsOfDouble(number);
}

const placeAfter = (place: SetTarget, words: number): SetTarget =>
  place.kind === 'memory'
    ? { ...place, address: place.address + 4 * words }
    : { ...place, register: place.register + words };

export default function EditForm({ place, name, value, float, pencil, onClose }: EditFormProps): ReactElement {
  const names = useNames();
  const radix = usePage((state) => state.radix);
  const [text, setText] = useState(
    float ? floatText(value, float) : radix === 'hex' ? hexWord(value) : formatValue(value),
  );
  const [problem, setProblem] = useState<string>();
  const problemId = useId();
  const finish = (): void => {
    onClose();
    pencil.current?.focus();
  };

  function setFloat(precision: Precision): void {
    const words = floatWords(text.trim(), precision);
    if (words === undefined) return setProblem('Expected a number such as 2.5 or 1e-3, or its bits after 0x.');
    words.forEach((word, index) => byHand({ type: 'supply', move: setMove(placeAfter(place, index), word) }));
    finish();
  }

  function set(): void {
    if (float) return setFloat(float.precision);
    const reading = readNumber(text, names.program);
    if (reading.value === undefined) return setProblem(reading.problem);
    const tooLarge = whyTooLarge(place, reading.value);
    if (tooLarge) return setProblem(`${tooLarge}.`);
    byHand({ type: 'supply', move: setMove(place, reading.value) });
    finish();
  }

  function watch(address: number, bytes: number, on: Access): void {
    const named = { place: names.address(address), enabled: true, on, condition: '' };
    const range = languageOf(names.program).readLocation(named.place, names.program).value;
    // A private label has a name that cannot be typed.
    const place = range?.start === address ? named.place : hexWord(address);
    addWatchpoint(range?.end === address + bytes ? { ...named, place } : { ...named, place, bytes });
    finish();
  }

  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor className="edit-anchor" />
      <Popover.Portal>
        <Popover.Content
          className="menu edit-form"
          aria-label={`Edit ${name}`}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onEscapeKeyDown={(event) => {
            event.preventDefault();
            finish();
          }}
        >
          <form
            className="field-row"
            onSubmit={(event) => {
              event.preventDefault();
              set();
            }}
          >
            <label className="field-row">
              {name}
              <input
                className="field"
                size={12}
                autoComplete="off"
                spellCheck={false}
                aria-invalid={problem !== undefined}
                aria-describedby={problemId}
                value={text}
                onChange={({ target }) => setText(target.value)}
              />
            </label>
            <button className="button primary">Set</button>
          </form>
          <p id={problemId} className={problem ? 'bad' : 'muted'} aria-live="polite">
            {problem ?? `${float ? 'A number such as 2.5' : "A number, 'a' or a label"}. Back undoes it.`}
          </p>
          {place.kind === 'memory' && (
            <div className="chips">
              {(['write', 'read'] as const).map((on) => (
                <button key={on} className="button small" onClick={() => watch(place.address, place.size, on)}>
                  Stop at {on}s
                </button>
              ))}
            </div>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

import { type ReactElement, useId, useState } from 'react';
import { GAME_SETTINGS, type GameSetting } from '../../machine';
import { hexWord, readOverride } from '../../toolchain';
import { edit } from '../documents/edit';
import { useNames, usePage } from '../store/store';
import { BASES, columnsOf, DISPLAY_KEYS, type DisplayKey, type Geometry, rowsOf } from './geometry';
import { noteSeen } from './shown';

const TITLES: Readonly<Record<DisplayKey, string>> = {
  'display-base': 'Base address',
  'unit-width': 'Unit width',
  'unit-height': 'Unit height',
  'display-width': 'Display width',
  'display-height': 'Display height',
};

const SPEEDS = { auto: 'Automatic', mars: 'As slow as MARS', fast: 'Never slowed' } as const;

const isAbout = (setting: string, keys: readonly string[]): boolean => keys.includes(setting.split('=')[0]!);

/** They are laid over the file and not written into it, so that it still runs in MARS. */
function replaceSettings(keys: readonly GameSetting[], ...added: string[]): void {
  const { source, machine } = usePage.getState().document;
  edit(source, [...machine.filter((setting) => !isAbout(setting, keys)), ...added]);
}

function NumberRow({ name, value }: { readonly name: DisplayKey; readonly value: number }): ReactElement {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const isBase = name === 'display-base';
  const shown = isBase ? hexWord(value) : String(value);
  const take = (text: string): void => {
    const setting = readOverride(`${name}=${text}`);
    const unaligned = isBase && Number(text) % 4 !== 0 ? 'The address must be a multiple of 4.' : undefined;
    const found = typeof setting === 'string' ? setting : unaligned;
    setProblem(found);
    if (found) return;
    if (Number(text) !== value) replaceSettings([name], `${name}=${text.trim()}`);
    else setTyped(undefined);
  };
  const choices = isBase ? Object.entries(BASES) : [];
  return (
    <>
      <label htmlFor={id}>{TITLES[name]}</label>
      <input
        id={id}
        className="field"
        list={isBase ? `${id}-choices` : undefined}
        autoComplete="off"
        value={typed ?? shown}
        aria-invalid={problem !== undefined}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={({ target }) => take(target.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && take(currentTarget.value)}
      />
      <datalist id={`${id}-choices`}>
        {choices.map(([title, address]) => (
          <option key={title} value={hexWord(address)} label={title} />
        ))}
      </datalist>
      {problem && (
        <p className="bad" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}

export default function DisplaySettings({ geometry }: { readonly geometry: Geometry | undefined }): ReactElement {
  const id = useId();
  const { speed = 'auto' } = useNames().program.image.config;
  const hasOwn = usePage(({ document }) => document.machine.some((setting) => isAbout(setting, GAME_SETTINGS)));
  const [resets, setResets] = useState(0);
  const reset = (): void => {
    replaceSettings(GAME_SETTINGS);
    setResets(resets + 1);
  };
  return (
    <>
      {geometry ? (
        <>
          {DISPLAY_KEYS.map((key) => (
            <NumberRow key={`${key} ${resets}`} name={key} value={geometry[key]} />
          ))}
          <p className="muted">
            Sizes are in pixels, as in MARS. That makes {rowsOf(geometry)} rows of {columnsOf(geometry)} words.
          </p>
        </>
      ) : (
        <p>
          <button className="button small" onClick={() => noteSeen({ isAskedFor: true })}>
            Show the bitmap display
          </button>
        </p>
      )}
      <label htmlFor={id}>Speed</label>
      <select
        id={id}
        className="field"
        value={speed}
        onChange={({ target }) => replaceSettings(['speed'], `speed=${target.value}`)}
      >
        {Object.entries(SPEEDS).map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
      {hasOwn && (
        <p>
          <button className="link-button" onClick={reset}>
            Go by the source again
          </button>
        </p>
      )}
    </>
  );
}

import { type ReactElement, useId, useMemo, useState } from 'react';
import { capitalised } from '../../debugger';
import { type GameSetting, type MachineConfig, platformOf, SETTING_RULES } from '../../machine';
import { allowedValues, geometryProblem, lineName, readOverride, type SettingKey } from '../../toolchain';
import { languageOf } from '../store/language-of';
import { settingsIn } from '../documents/machine-line';
import { changeSettings, keepsSettingsBeside } from '../documents/settings';
import { noteSeen } from '../display/shown';
import { usePage } from '../store/store';
import './settings.css';

type FormKey = Exclude<SettingKey, GameSetting>;

/** In the order of the form. The type makes a new setting need its line here. */
const SETTING_HELP: Readonly<Record<FormKey, readonly [group: string, help: string]>> = {
  platform: ['Platform', 'mars and spim are MIPS32, as those simulators have it'],
  'delay-slots': ['Platform', 'on: the instruction after a branch or a jump runs before it takes effect'],
  map: ['Platform', 'The compact maps fit into 32 KiB, with the data or the code at address 0'],
  cores: ['Cores', 'How many cores there are'],
  isa: ['Cores', 'strict leaves out multiplication, division, hi, lo, movn and movz'],
  ends: ['Cores', 'no: running for ever is meant, and is not reported as stuck'],
  flaw: ['Cores', 'A deliberate mistake in the core, for the isolation check to find'],
  memory: ['Store buffers', 'tso: stores wait in a buffer. sc: they are visible at once'],
  sb: ['Store buffers', 'Stores that each buffer holds'],
  drain: ['Store buffers', 'on: interrupts, eret, flush, invlpg and writes to mode or pto wait for an empty buffer'],
  tlb: ['Paging', 'Walks that each TLB holds'],
  mmu: ['Paging', 'demand walks only for the next instruction; speculative, for any present page'],
  caches: ['Caches', 'The coherence protocol, or off for no caches'],
  sets: ['Caches', 'Sets in each cache'],
  ways: ['Caches', 'Lines in each set'],
  line: ['Caches', 'Bytes in a line'],
  ticks: ['Devices', 'How often the timer may tick in one run'],
  uart: ['Devices', 'paper also warns of any use of the modem registers'],
  sectors: ['Devices', 'Sectors on the disk'],
  'sector-words': ['Devices', 'Words in a sector'],
};

const KEYS = Object.keys(SETTING_HELP) as FormKey[];

const WHERE_KEPT = {
  assembly: 'Each change is written into the .machine line.',
  c: 'Each change is written into the #pragma mips86 machine line.',
  beside: 'These are kept beside the file, and in links, so that the text stays one for MARS or SPIM.',
  litmus: 'A litmus file has no place for these, so they are kept beside it, and in links.',
};

interface RowProps {
  readonly name: FormKey;
  readonly value: string;
  readonly config: MachineConfig;
}

function Row({ name, value, config }: RowProps): ReactElement {
  const id = useId();
  // A number applies only once it is complete: typing 16 passes through 1, which would discard the run.
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const rule = SETTING_RULES[name];
  const take = (text: string): void => {
    const setting = text === value ? undefined : readOverride(`${name}=${text}`);
    const found = typeof setting === 'object' ? geometryProblem({ ...config, [name]: setting.value }) : setting;
    setProblem(found);
    if (found) return;
    if (typeof setting === 'object') changeSettings({ [name]: setting.value });
    setTyped(undefined);
  };
  const common = { id, className: 'field', 'aria-describedby': `${id}-help` };
  return (
    <div className="setting">
      <label htmlFor={id}>{name}</label>
      {rule.range ? (
        <input
          {...common}
          value={typed ?? value}
          autoComplete="off"
          aria-invalid={problem !== undefined}
          onChange={(event) => setTyped(event.target.value)}
          onBlur={(event) => take(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && take(event.currentTarget.value)}
        />
      ) : (
        <select {...common} value={value.toLowerCase()} onChange={(event) => take(event.target.value)}>
          {[...new Set([...rule.words!, value.toLowerCase()])].map((word) => (
            <option key={word}>{word}</option>
          ))}
        </select>
      )}
      <p id={`${id}-help`} className={problem ? 'bad' : 'muted'} aria-live="polite">
        {problem ?? `${SETTING_HELP[name][1]}${rule.range ? `: ${allowedValues(rule)}` : ''}`}
      </p>
    </div>
  );
}

export default function SettingsForm({ config }: { readonly config: MachineConfig }): ReactElement {
  const { source, machine } = usePage((state) => state.document);
  const isBeside = usePage((state) => keepsSettingsBeside(state) && languageOf(source) !== 'litmus');
  const error = usePage((state) => state.diagnostics.find(({ severity }) => severity === 'error'));
  // The text comes first, because the machine stays as it was while the text has errors.
  const written = useMemo(
    () => new Map([...settingsIn(source), ...machine.map((setting) => setting.split('=', 2) as [string, string])]),
    [source, machine],
  );
  const keys = KEYS.filter((key) => !platformOf(config).lacks.includes(key));
  const groups = [...new Set(keys.map((key) => SETTING_HELP[key][0]))];
  return (
    <>
      <p role="status" className={error ? 'bad' : ''}>
        {error
          ? `${capitalised(lineName(error))}: ${error.message}`
          : WHERE_KEPT[isBeside ? 'beside' : languageOf(source)]}
      </p>
      <div className="setting-groups">
        {groups.map((group) => (
          <fieldset key={group}>
            <legend className="eyebrow">{group}</legend>
            {keys
              .filter((key) => SETTING_HELP[key][0] === group)
              .map((key) => (
                <Row key={key} name={key} value={written.get(key) ?? String(config[key])} config={config} />
              ))}
          </fieldset>
        ))}
      </div>
      {platformOf(config).equip && (
        <button className="button small" onClick={() => noteSeen({ isAskedFor: true })}>
          Show the bitmap display
        </button>
      )}
    </>
  );
}

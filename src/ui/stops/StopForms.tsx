import { type ComponentProps, type ReactElement, type ReactNode, useState } from 'react';
import type { Access, Accessor, Breakpoint, WatchLocation, Watchpoint } from '../../debugger';
import { hexWord, lineName } from '../../toolchain';
import { useNames } from '../store/store';
import { ACCESSES, accessorName, breakpointProblem, watchpointProblem } from './stop-text';
import { useStops } from '../store/stops';
import { languageOf, locateNow, qualified } from './typed-places';

interface FormProps<Stop> {
  readonly stop: Stop;
  /** Without a stop if it was cancelled. */
  readonly onDone: (stop?: Stop) => void;
}

interface FrameProps {
  readonly label: string;
  /** Saves, or says why not. */
  readonly save: (field: (name: string) => string) => string | undefined;
  readonly cancel: () => void;
  readonly children: ReactNode;
}

function Frame({ label, save, cancel, children }: FrameProps): ReactElement {
  const [problem, setProblem] = useState<string>();
  return (
    <form
      className="stop-form"
      aria-label={label}
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        setProblem(save((name) => ((data.get(name) as string | null) ?? '').trim()));
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        cancel();
      }}
    >
      {children}
      {problem && (
        <p className="bad" role="alert">
          {problem}
        </p>
      )}
      <div className="chips">
        <button className="button small primary">Save</button>
        <button type="button" className="button small" onClick={cancel}>
          Cancel
        </button>
      </div>
    </form>
  );
}

function TextField({ label, ...input }: { readonly label: string } & ComponentProps<'input'>): ReactElement {
  return (
    <label>
      {label}
      <input className="field" name={label} autoComplete="off" spellCheck={false} {...input} />
    </label>
  );
}

interface WhoProps {
  readonly label: string;
  readonly value: Accessor | undefined;
  readonly anyone: string;
  readonly others?: readonly Accessor[];
}

function WhoField({ label, value, anyone, others = [] }: WhoProps): ReactElement {
  const { cores } = useNames().program.image;
  return (
    <label>
      {label}
      <select className="field" name={label} defaultValue={value}>
        <option value="">{anyone}</option>
        {[...cores.keys(), ...others].map((by) => (
          <option key={by} value={by}>
            {accessorName(by)}
          </option>
        ))}
      </select>
    </label>
  );
}

const numberIn = (text: string): number | undefined => (text === '' ? undefined : Number(text));

export function BreakpointForm({ stop, onDone }: FormProps<Breakpoint>): ReactElement {
  const { program } = useNames();
  const save: FrameProps['save'] = (field) => {
    const next = { ...stop, core: numberIn(field('Core')), condition: field('Only if') };
    return breakpointProblem(next, program) ?? void onDone(next);
  };
  return (
    <Frame label={`Breakpoint on ${lineName(stop)}`} save={save} cancel={() => onDone()}>
      <TextField
        label="Only if"
        defaultValue={stop.condition}
        placeholder={program.c ? 'i == 3 && p->key > x' : '$t0 == $a1 && 4($sp) > 0'}
        autoFocus
      />
      {program.image.cores.length > 1 && <WhoField label="Core" value={stop.core} anyone="any core" />}
    </Frame>
  );
}

export function WatchpointForm({ stop, onDone }: FormProps<Watchpoint>): ReactElement {
  const { program } = useNames();
  const stepped = useStops((state) => state.core);
  const [text, setText] = useState(stop.place);
  const placeOf = (typed: string): WatchLocation | undefined => languageOf(program).readLocation(typed, program).value;
  const textFor = (core: number): string =>
    text.trim() === stop.place ? stop.place : qualified(text.trim(), program, core);
  const save: FrameProps['save'] = (field) => {
    const by = field('By');
    const core = /^\d/.test(by) ? Number(by) : stepped;
    const place = textFor(core);
    const moves = field('Moves') !== '';
    const next: Watchpoint = {
      ...stop,
      place,
      pinned: place === stop.place && !moves ? stop.pinned : undefined,
      bytes: numberIn(field('Bytes')),
      on: field('Stop at') as Access,
      by: by === 'dma' || by === 'mmu' ? by : numberIn(by),
      condition: field('Only if'),
    };
    const problem = watchpointProblem(next, program);
    const read = placeOf(place);
    if (problem || moves || next.pinned || read?.kind !== 'computed') return problem ?? void onDone(next);
    const found = locateNow(read, core);
    if (!found.value) return `Address: ${found.problem}`;
    const { address, physical, bytes } = found.value;
    if (physical === undefined) return `Address: ${hexWord(address)} is not mapped.`;
    onDone({ ...next, pinned: { address: physical >>> 0, bytes } });
  };
  return (
    <Frame label="Watchpoint" save={save} cancel={() => onDone()}>
      <TextField
        label="Address"
        value={text}
        onChange={({ target }) => setText(target.value)}
        placeholder={program.c ? 'x, a[2] or p->next' : 'x, table+8 or 16($sp)'}
        autoFocus
      />
      {placeOf(textFor(stepped))?.kind === 'computed' && (
        <label>
          Watch
          <select
            className="field"
            name="Moves"
            defaultValue={stop.place !== '' && !stop.pinned && placeOf(stop.place)?.kind === 'computed' ? 'moves' : ''}
          >
            <option value="">
              {stop.pinned && text.trim() === stop.place ? hexWord(stop.pinned.address) : 'where it is now'}
            </option>
            <option value="moves">it as it moves</option>
          </select>
        </label>
      )}
      <TextField label="Bytes" defaultValue={stop.bytes} placeholder="the label's, or 4" />
      <label>
        Stop at
        <select className="field" name="Stop at" defaultValue={stop.on}>
          {Object.entries(ACCESSES).map(([access, text]) => (
            <option key={access} value={access}>
              {text}
            </option>
          ))}
        </select>
      </label>
      <WhoField label="By" value={stop.by} anyone="anyone" others={['dma', 'mmu']} />
      <TextField label="Only if" defaultValue={stop.condition} placeholder="x > 5" />
    </Frame>
  );
}

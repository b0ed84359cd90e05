import { lazy, type ReactElement, Suspense, useState } from 'react';
import { floatUseOf, type Names } from '../../debugger';
import {
  type Core,
  CP0,
  FIRST_FPR,
  FIRST_SPR,
  GPR_NAMES,
  HI,
  LO,
  type Machine,
  PC,
  type RegisterId,
  registerName,
} from '../../machine';
import { hexWord } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { readCore } from '../core/read-core';
import { specialText } from '../core/Register';
import { useNames } from '../store/store';
import { CellGroup, chooseFormat, Pane, RegisterCell, useFormat } from './Cells';
import { type Format, type Reading, readingOf, WORD } from './formats';
import { useCoreView } from './last-stop';

const FloatRegisters = lazy(() => import('./FloatRegisters'));

const named = (names: string): RegisterId[] =>
  names.split(' ').map((name) => ({ hi: HI, lo: LO, pc: PC })[name] ?? GPR_NAMES.indexOf(name));

const GROUPS = {
  'Results, arguments': named('v0 v1 a0 a1 a2 a3 hi lo'),
  Temporaries: named('t0 t1 t2 t3 t4 t5 t6 t7 t8 t9'),
  Saved: named('s0 s1 s2 s3 s4 s5 s6 s7'),
  'Pointers, reserved': named('pc ra sp fp gp at k0 k1 zero'),
};

const FORMATS: readonly [Format, string, string][] = [
  ['auto', 'Auto', 'Labels for addresses, and otherwise decimal or hex by size'],
  ['decimal', 'Dec', 'Decimal'],
  ['hex', 'Hex', 'Hexadecimal'],
  ['character', 'Char', 'Characters, where a value is one'],
];

function FormatChoice(): ReactElement {
  const chosen = useFormat();
  return (
    <div className="segments" role="group" aria-label="Show values as">
      {FORMATS.map(([format, face, title]) => (
        <button key={format} title={title} aria-pressed={format === chosen} onClick={() => chooseFormat(format)}>
          {face}
        </button>
      ))}
    </div>
  );
}

interface RegistersView {
  readonly readings: readonly Reading[];
  readonly used: readonly RegisterId[];
  readonly hasExited: boolean;
}

function readRegisters(core: Core, earlier: Core | undefined, names: Names, machine: Machine): RegistersView {
  return {
    readings: Array.from({ length: core.registers.count }, (_, id) =>
      readingOf(core, id === PC ? undefined : earlier, ({ registers }) => ({ value: registers.get(id) })),
    ),
    used: readCore(machine, names, core.unit).used,
    hasExited: core.hasExited,
  };
}

const COPROCESSOR_0 = [CP0.Status, CP0.Cause, CP0.EPC, CP0.BadVAddr];

/** The special registers that the code names. Coprocessor 0 shows whole, once there is a handler or an exception. */
function specialAmong({ readings, used }: RegistersView, { program }: Names): RegisterId[] {
  if (readings.length <= CP0.EPC) return used.filter((id) => id >= FIRST_SPR && id < HI);
  const named = used.filter((id) => id >= CP0.BadVAddr && id <= CP0.EPC);
  const matters = named.length > 0 || readings[CP0.Cause]!.value !== 0 || program.code.at(-1)?.section === 'ktext';
  return matters ? [...new Set([...COPROCESSOR_0, ...named])] : [];
}

const POINTERS = named('pc ra sp fp gp');

/** Status and Cause are made of bits, and a pointer is one even if it is as small as a count. */
function readableText(id: RegisterId, value: number, names: Names): string | undefined {
  if (POINTERS.includes(id) && value >>> 20 === 0 && (value !== 0 || id === PC)) return names.codePlace(value);
  return id === CP0.Status || id === CP0.Cause ? hexWord(value) : specialText(registerName(id), value);
}

export function Registers({ core }: { readonly core: number }): ReactElement | null {
  const view = useCoreView(core, readRegisters);
  const names = useNames();
  const format = useFormat();
  const [showsAllFloats, setShowsAllFloats] = useState(false);
  if (view === undefined) return null;
  const { readings, used } = view;
  const special = specialAmong(view, names);
  const hasFloats = readings.length > FIRST_FPR;
  const usesFloats = hasFloats && floatUseOf(names).size > 0;
  const cellOf = (id: RegisterId): ReactElement => {
    const reading = readings[id]!;
    const name = registerName(id);
    return (
      <RegisterCell
        key={id}
        core={core}
        id={id}
        type={WORD}
        reading={reading}
        text={
          format !== 'auto'
            ? undefined
            : id === PC && view.hasExited
              ? 'exited'
              : readableText(id, reading.value, names)
        }
        note={id < FIRST_SPR ? `${name}, which is $${id}` : name}
        className={used.includes(id) || reading.value !== 0 ? '' : 'unused'}
      />
    );
  };
  const actions = (
    <>
      {hasFloats && (
        <button
          className="link-button"
          aria-expanded={showsAllFloats}
          onClick={() => setShowsAllFloats(!showsAllFloats)}
        >
          {showsAllFloats ? 'fewer' : usesFloats ? 'all of floating point' : 'floating point'}
        </button>
      )}
      <FormatChoice />
    </>
  );
  return (
    <Pane title="Registers" className="registers" actions={actions} canFold>
      <CellGroup aria-label="Values of the registers">
        <div className="register-groups">
          {Object.entries(GROUPS).map(([title, ids]) => (
            <div key={title}>
              <h4>{title}</h4>
              {ids.map(cellOf)}
            </div>
          ))}
        </div>
        <div className="register-bands">
          {special.length > 0 && (
            <div className="register-band">
              <h4>{readings.length > CP0.EPC ? 'Coproc. 0' : 'Special'}</h4>
              <div>{special.map(cellOf)}</div>
            </div>
          )}
          <Boundary>
            <Suspense>
              {hasFloats && (usesFloats || showsAllFloats) && <FloatRegisters core={core} showsAll={showsAllFloats} />}
            </Suspense>
          </Boundary>
        </div>
      </CellGroup>
    </Pane>
  );
}

import type { ReactElement } from 'react';
import { floatUseOf } from '../../debugger';
import { type Core, FIRST_FLAG, fpr, type RegisterId } from '../../machine';
import { useNames } from '../store/store';
import { RegisterCell } from './Cells';
import { DATA_TYPES } from './data-rows';
import { type Reading, readingOf, WORD } from './formats';
import { useCoreView } from './last-stop';

const SINGLES = Array.from({ length: 32 }, (_, number) => fpr(number));
const DOUBLES = SINGLES.filter((_, number) => number % 2 === 0);
const FLAGS = Array.from({ length: 8 }, (_, number) => FIRST_FLAG + number);

type Readings = ReadonlyMap<RegisterId, Reading>;

function readFloats(core: Core, earlier: Core | undefined): Record<'words' | 'doubles', Readings> | undefined {
  if (core.registers.count <= FIRST_FLAG) return undefined;
  const read = (ids: readonly RegisterId[], isPair: boolean): Readings =>
    new Map(
      ids.map((id) => [
        id,
        readingOf(core, earlier, ({ registers }) => ({
          value: registers.get(id),
          high: isPair ? registers.get(id + 1) : undefined,
        })),
      ]),
    );
  return { words: read([...SINGLES, ...FLAGS], false), doubles: read(DOUBLES, true) };
}

/** Coprocessor 1. Unless it `showsAll`, each register is shown as what the code takes it for, and the others not at all. */
export default function FloatRegisters({
  core,
  showsAll,
}: {
  readonly core: number;
  readonly showsAll: boolean;
}): ReactElement | null {
  const use = floatUseOf(useNames());
  const view = useCoreView(core, readFloats);
  if (view === undefined) return null;
  const isDouble = (id: RegisterId): boolean => use.get(id)?.has('double') === true;
  const isSingle = (id: RegisterId): boolean =>
    use.get(id)?.has('single') === true || (use.has(id) && !isDouble(id - (id % 2)));
  const groups = [
    { title: 'Floats', ids: SINGLES, isUsed: isSingle, type: DATA_TYPES.floats, readings: view.words },
    { title: 'Doubles', ids: DOUBLES, isUsed: isDouble, type: DATA_TYPES.doubles, readings: view.doubles },
    { title: 'Flags', ids: FLAGS, isUsed: (id: RegisterId) => use.has(id), type: WORD, readings: view.words },
  ];
  return (
    <>
      {groups.map(({ title, ids, isUsed, type, readings }) => {
        const shown = showsAll ? ids : ids.filter(isUsed);
        return (
          shown.length > 0 && (
            <div key={title} className={`register-band band-of-${title.toLowerCase()}`} role="group" aria-label={title}>
              <h4>{title}</h4>
              <div>
                {shown.map((id) => (
                  <RegisterCell
                    key={id}
                    core={core}
                    id={id}
                    type={type}
                    reading={readings.get(id)!}
                    text={id >= FIRST_FLAG ? String(readings.get(id)!.value) : undefined}
                    className={isUsed(id) ? '' : 'unused'}
                  />
                ))}
              </div>
            </div>
          )
        );
      })}
    </>
  );
}

import { lazy, type ReactElement, useEffect, useMemo } from 'react';
import type { Program } from '../../toolchain';
import { mirror } from '../connection/mirror';
import { usePage } from '../store/store';
import { geometryAt, guessDisplay, statedGeometry } from './geometry';
import { drawingTest, overflowTest } from './picture';
import { noteSeen, useSeen } from './shown';

const Display = lazy(() => import('./Display'));

/** All of a project's sources, and its README as if that were a comment. */
function textOf(source: string, { image: { files = [] } }: Program): string {
  const texts = (names: RegExp): string[] =>
    files.filter(({ name }) => names.test(name)).map(({ bytes }) => new TextDecoder().decode(bytes));
  const readme = texts(/(^|\/)readme[^/]*$/i).map((text) => text.replace(/^/gm, '#'));
  return [source, ...texts(/\.(s|asm|inc)$/i), ...readme].join('\n');
}

/** Watches for a program to draw or to look for a key, and then shows the card. */
export default function WhenUsed(): ReactElement | null {
  const { names, document } = usePage((state) => state.loaded!);
  const { program } = names;
  const { base, isTall, isAskedFor, takesKeys = false } = useSeen();
  const guess = useMemo(() => guessDisplay(textOf(document.source, program)), [document, program]);

  useEffect(() => {
    if (base !== undefined && takesKeys) return undefined;
    const drawnAt = base === undefined ? drawingTest(program, guess) : undefined;
    const look = (): void => {
      // The next program's first frame comes before this effect is cleaned up.
      if (mirror.names !== names) return;
      const found = mirror.read((machine) => [drawnAt?.(machine), machine.host!.equipment!.keyboard.isInUse] as const);
      if (found?.value[0] !== undefined) noteSeen({ base: found.value[0] });
      if (found?.value[1] && !takesKeys) noteSeen({ takesKeys: true });
    };
    look();
    mirror.eagerListeners.add(look);
    return () => void mirror.eagerListeners.delete(look);
  }, [names, program, guess, base, takesKeys]);

  const stated = useMemo(() => statedGeometry(program.image.config, guess), [program, guess]);
  const usual = useMemo(() => {
    if (base === undefined && !isAskedFor) return undefined;
    return geometryAt(stated['display-base'] ?? base ?? guess.bases[0]!, stated);
  }, [stated, guess, base, isAskedFor]);
  const hasHeight = stated['display-height'] !== undefined;

  useEffect(() => {
    if (usual === undefined || hasHeight || isTall) return undefined;
    const overflows = overflowTest(program, usual);
    const look = (): void => {
      if (mirror.names === names && mirror.read(overflows)?.value) noteSeen({ isTall: true });
    };
    look();
    return mirror.subscribe(look);
  }, [names, program, usual, hasHeight, isTall]);

  const geometry = usual && isTall && !hasHeight ? { ...usual, 'display-height': 2 * usual['display-height'] } : usual;
  if (geometry === undefined && !takesKeys) return null;
  // A game may open with an animation, and a key that is pressed during it must not be taken for a shortcut.
  return <Display geometry={geometry} takesKeys={takesKeys || guess.mentionsKeyboard} />;
}

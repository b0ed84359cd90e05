import { type CSSProperties, type PointerEvent, type ReactElement, useLayoutEffect, useRef } from 'react';
import { hexWord } from '../../toolchain';
import { mirror } from '../connection/mirror';
import { usePage } from '../store/store';
import { columnsOf, type Geometry, rowsOf } from './geometry';
import { readWords, toPixels } from './picture';

/** Draws straight onto its canvas at each frame, without React. */
export function Bitmap({ geometry }: { readonly geometry: Geometry }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [base, columns, rows] = [geometry['display-base'], columnsOf(geometry), rowsOf(geometry)];

  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    const image = context.createImageData(columns, rows);
    const words = new Int32Array(image.data.buffer);
    const draw = (): void => {
      if (mirror.read((machine) => readWords(machine, base, words)) === undefined) return;
      toPixels(words);
      context.putImageData(image, 0, 0);
    };
    draw();
    mirror.eagerListeners.add(draw);
    return () => void mirror.eagerListeners.delete(draw);
  }, [base, columns, rows]);

  const nameUnit = ({ currentTarget, nativeEvent }: PointerEvent<HTMLCanvasElement>): void => {
    const column = Math.min(Math.floor((nativeEvent.offsetX / currentTarget.clientWidth) * columns), columns - 1);
    const row = Math.min(Math.floor((nativeEvent.offsetY / currentTarget.clientHeight) * rows), rows - 1);
    const address = base + 4 * (row * columns + column);
    const word = usePage.getState().running ? undefined : mirror.read(({ memory }) => memory.peek(address))?.value;
    currentTarget.title =
      word === undefined ? '' : `Column ${column}, row ${row}: the word at ${hexWord(address)} is ${hexWord(word)}`;
  };
  const ratio = (columns * geometry['unit-width']) / (rows * geometry['unit-height']);
  return (
    <canvas
      ref={canvas}
      className="bitmap"
      role="img"
      aria-label={`Bitmap display: ${rows} rows of ${columns} words from ${hexWord(base)}, each as a colour`}
      width={columns}
      height={rows}
      style={{ '--ratio': ratio } as CSSProperties}
      onPointerMove={nameUnit}
    />
  );
}

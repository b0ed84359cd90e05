import type { Echo } from '../../../debugger';
import { readableText, screenOf } from './program-text';

export interface Piece {
  readonly text: string;
  readonly isTyped: boolean;
}

/** The last `most` bytes that were printed, with what was typed in between. */
export function transcriptOf(
  printed: Uint8Array,
  echoes: readonly Echo[],
  most = Infinity,
  decoder: Pick<TextDecoder, 'decode'> = new TextDecoder(),
): Piece[] {
  const pieces: Piece[] = [];
  let from = Math.max(printed.length - most, 0);
  for (const { at, bytes } of echoes) {
    if (at < from) continue;
    // A character may have been printed only in part when the line was typed.
    pieces.push({ text: decoder.decode(printed.subarray(from, at), { stream: true }), isTyped: false });
    pieces.push({ text: new TextDecoder().decode(bytes.subarray(-most)), isTyped: true });
    from = at;
  }
  return [...pieces, { text: decoder.decode(printed.subarray(from)), isTyped: false }];
}

/** The same for `mars` and `spim`, whose text may be in another encoding, and whose display has a cursor. */
export function equippedTranscriptOf(printed: Uint8Array, echoes: readonly Echo[], most = Infinity): Piece[] {
  const screen = screenOf(printed);
  if (screen !== undefined) return [{ text: screen, isTyped: false }];
  return transcriptOf(printed, echoes, most, { decode: (bytes) => readableText(bytes as Uint8Array) });
}

// Shows what a program for MARS or SPIM prints. Its strings hold the bytes of its file, in whatever encoding that has.

/** One character of UTF-8, in bytes that have been read as Latin-1, or else any one byte above ASCII. */
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** UTF-8 where the bytes are that, and Windows-1252 elsewhere. */
export function readableText(bytes: Uint8Array): string {
  const [utf8, windows] = [new TextDecoder(), new TextDecoder('windows-1252')];
  if (bytes.every((byte) => byte < 0x80)) return utf8.decode(bytes);
  return Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .replace(HIGH_BYTES, ({ length }, at: number) =>
      (length > 1 ? utf8 : windows).decode(bytes.subarray(at, at + length)),
    );
}

const ESCAPE = '\x1b';
const COMMAND = new RegExp(`${ESCAPE}\\[([\\d;?]*)([A-Za-z])|[^]`, 'gu');
const PLACES_CURSOR = new RegExp(`${ESCAPE}\\[[\\d;]*[HJ]`);
const [MAX_ROW, MAX_COLUMN] = [200, 400];

/** What a terminal would show, if the text moves the cursor or clears the screen. Other commands are left out. */
export function screenOf(bytes: Uint8Array): string | undefined {
  const text = bytes.includes(ESCAPE.charCodeAt(0)) ? readableText(bytes) : '';
  if (!PLACES_CURSOR.test(text)) return undefined;
  let rows: string[][] = [];
  let [row, column] = [0, 0];
  for (const [character, numbers = '', command] of text.matchAll(COMMAND)) {
    const [down = 0, across = 0] = numbers.split(';').map((number) => Math.max(Number(number) - 1, 0) || 0);
    if (command === 'H') [row, column] = [Math.min(down, MAX_ROW), Math.min(across, MAX_COLUMN)];
    else if (command === 'J') rows = [];
    else if (character === '\n') [row, column] = [row + 1, 0];
    else if (command === undefined) (rows[row] ??= [])[column++] = character;
  }
  return Array.from(rows, (cells = []) => Array.from(cells, (cell = ' ') => cell).join('')).join('\n');
}

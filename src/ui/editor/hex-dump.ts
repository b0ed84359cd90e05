const ROW_BYTES = 16;
const MOST_BYTES = 64 * 1024;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
const characterOf = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.');

/** Each row has its offset, its bytes, and those of them that are characters. */
export function hexDump(bytes: Uint8Array): string {
  const rows: string[] = [];
  for (let at = 0; at < Math.min(bytes.length, MOST_BYTES); at += ROW_BYTES) {
    const row = [...bytes.subarray(at, at + ROW_BYTES)];
    const digits = row.map((byte) => hex(byte, 2)).join(' ');
    rows.push(`${hex(at, 4)}  ${digits.padEnd(3 * ROW_BYTES)} ${row.map(characterOf).join('')}`);
  }
  if (bytes.length > MOST_BYTES) rows.push(`and ${(bytes.length - MOST_BYTES).toLocaleString('en')} more bytes`);
  return rows.join('\n');
}

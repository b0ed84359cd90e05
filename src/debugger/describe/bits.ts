import { DEVICES } from '../../machine';
import { hexByte } from './names';

/** The names of the bits that are set in a register. */
export function bitNames(bits: Readonly<Record<string, number>>, value: number): string[] {
  return Object.keys(bits).filter((name) => value & bits[name]!);
}

/** Plain words for the status bits of the UART and the disk, by their names in the data sheets. */
export const STATUS_BIT_WORDS: Readonly<Record<string, string>> = {
  DR: 'data ready',
  OE: 'overrun',
  PE: 'parity error',
  FE: 'framing error',
  BI: 'break',
  THRE: 'room to send',
  TEMT: 'all sent',
  FIFOERR: 'a damaged byte is queued',
  BSY: 'busy',
  DRDY: 'ready',
  DF: 'drive fault',
  DRQ: 'DATA can move a word',
  ERR: 'error',
  UNC: 'the medium failed',
  IDNF: 'no such sector',
  ABRT: 'bad command',
};

/** The status bits that are set, each with its meaning: `THRE (room to send)`. */
export const statusBits = (bits: Readonly<Record<string, number>>, value: number): string[] =>
  bitNames(bits, value).map((name) => `${name} (${STATUS_BIT_WORDS[name]})`);

/** `"a"`, or the number of a byte that is no character by itself. */
export const byteText = (byte: number): string =>
  byte === 10 || (byte >= 0x20 && byte < 0x7f) ? JSON.stringify(String.fromCharCode(byte)) : hexByte(byte);

/** As it stands in a sentence: "the UART", "DMA 0". */
export function deviceTitle(name: string): string {
  return name === 'uart' ? 'the UART' : /^dma\d$/.test(name) ? `DMA ${name.slice(3)}` : `the ${name}`;
}

export function lineTitle(line: number): string {
  const device = DEVICES.find((spec) => spec.line === line);
  return device ? `line ${line} (${deviceTitle(device.name)})` : `line ${line}`;
}

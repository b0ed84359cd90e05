import { readStored, writeStored } from './browser-storage';
import { type Radix, usePage } from './store';

const KEY = 'mips86.numbers';

export function chooseRadix(radix: Radix): void {
  usePage.setState({ radix });
  writeStored(KEY, radix);
}

export function restoreRadix(): void {
  const radix = readStored(KEY);
  if (radix === 'decimal' || radix === 'hex') usePage.setState({ radix });
}

import type { Core } from '../../machine';
import { hexWord } from '../../toolchain';
import { fetchAddressOf } from '../inspect/fetch-address';
import type { Names } from './names';

/** Names where a pc leads. In user mode it is virtual, and labels and lines are physical. */
export function pcPlace(core: Core, names: Names, pc = core.pc): string {
  const address = fetchAddressOf(core, pc);
  const isNamed = address !== undefined && (names.labelAt(address) ?? names.spanAt(address)) !== undefined;
  return isNamed ? names.codePlace(address) : hexWord(pc);
}

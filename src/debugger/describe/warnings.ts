import { DISK_PORT, type IntegerWarning, type MachineWarning, offsetOf, type PortWarning } from '../../machine';
import { hexWord, type Located, NAME_MARS, onLine } from '../../toolchain';
import type { Names } from './names';
import { wordsOf } from './platform-words';

export interface Warning extends Located {
  readonly rule: string;
  readonly message: string;
}

function diskProblem({ address, write }: PortWarning): string {
  if (offsetOf(address) > DISK_PORT.DEVCTL) return ', where the disk has no register.';
  if (offsetOf(address) !== DISK_PORT.DATA) {
    return ' while a command is under way, so it is ignored. Wait until BSY and DRQ are clear.';
  }
  return write
    ? ' while the disk is not asking for data, so the word is dropped. Wait for DRQ after a write command.'
    : ' while the disk has no data to give, so it reads 0. Wait for DRQ after a read command.';
}

/** What follows "Core 0 loads UART.RBR on line 7". */
function problemOf(warning: PortWarning, names: Names): string {
  switch (warning.rule) {
    case 'SC1':
      return ' while the receive queue is empty, so it gets the last byte again. Wait for DR in UART.LSR.';
    case 'SC2':
      return ' while the transmit queue is full, so the oldest byte is lost. Wait for THRE in UART.LSR.';
    case 'SC3':
      return ', which is read-only.';
    case 'SC4':
      return ', a modem register, which uart=paper rules out.';
    case 'SC5':
      return ', but a real line would not carry that byte. It needs 8-bit words and no break (UART.LCR = 3), and a divisor above 0.';
    case 'SC6':
      return ' while its own store to that address is still buffered, so it reads that store and not the UART. Put mfence between them.';
    case 'DISK-PROTOCOL':
      return diskProblem(warning);
    case 'DMA-BUSY':
      return ' during a copy, so it is ignored. Wait until the busy bit of STATUS is clear.';
    case 'DMA-CODE':
      return ', which starts a copy over code that a core is running.';
    case 'UNFENCED-POLL':
      return ` while its store to ${names.address(warning.other ?? 0, 'store')} is still buffered, so the answer cannot reflect that store. Put mfence between them.`;
  }
}

const LONGEST_INPUT_SHOWN = 24;

/** What follows "Core 0 reads an integer on line 7". */
function integerProblem({ problem, text, value }: IntegerWarning): string {
  const shown = JSON.stringify(text.length > LONGEST_INPUT_SHOWN ? `${text.slice(0, LONGEST_INPUT_SHOWN)}…` : text);
  switch (problem) {
    case 'leftover':
      return `, but finds only ${text ? shown : 'the newline'}, which an earlier read left of its line, so it gets 0. After reading a character, read on to the newline.`;
    case 'no-number':
      return `, but ${text ? `${shown} is not a number` : 'the line is empty'}, so it gets 0.`;
    case 'too-large':
      return `, but ${shown} does not fit in a signed word, so it gets ${value}.`;
    case 'more-text':
      return `, but ${shown} is not just a decimal integer, so it gets ${value} and the rest is lost.`;
  }
}

const NO_PARITY =
  'The UART is given a parity error while UART.LCR has parity off. A real one would not report it. Set bit 3 of UART.LCR first.';

export function describeWarning(warning: MachineWarning, names: Names): Warning {
  if (warning.rule === 'UNWRITTEN') return warning;
  if (warning.rule === 'NO-PARITY') return { rule: warning.rule, message: NO_PARITY };
  const { rule, core, address } = warning;
  if (warning.rule === 'UNLIKE-MARS') {
    const at = names.lineAt(address);
    const used = `uses the address ${hexWord(warning.virtual)}${onLine(at)}`;
    const what = {
      address: `${used}, which MARS refuses`,
      mmio: `${used}, where MARS has its keyboard and display`,
      rest: `reads${onLine(at)} what an earlier read left of its line, which MARS drops`,
    };
    return { rule, message: `Core ${core} ${what[warning.problem]}. ${NAME_MARS}`, ...at };
  }
  if (warning.rule === 'READ-INTEGER') {
    const at = names.lineAt(address);
    const inMars = warning.problem === 'leftover' && names.program.image.hosting?.marsMemory ? ` ${NAME_MARS}` : '';
    return { rule, message: `Core ${core} reads an integer${onLine(at)}${integerProblem(warning)}${inMars}`, ...at };
  }
  if (warning.rule === 'FILE') return { rule, message: `Core ${core} ${warning.message}.`, ...names.lineAt(address) };
  if (warning.rule === 'UNRESERVED')
    return { rule, message: wordsOf(names.program.image.config)!.warning(warning, names), ...names.lineAt(address) };
  if (warning.rule === 'mixed-caching') {
    const message = `Core ${core} uses ${names.address(address)} uncached while a cache holds its line, so the two copies can differ.`;
    return { rule, message };
  }
  const at = names.lineAt(warning.origin % 4 === 0 ? warning.origin : undefined);
  const access = warning.write
    ? `stores to ${names.address(address, 'store')}`
    : `loads ${names.address(address, 'load')}`;
  const message = `Core ${core} ${access}${onLine(at)}${problemOf(warning, names)}`;
  return { rule, message, ...at };
}

import { STATUS_BIT_WORDS, type UartView } from '../../../debugger';
import type { UartCause } from '../../../machine';
import type { Glossary } from '../RegisterTable';

const CAUSES: Readonly<Record<UartCause, string>> = {
  'line-status': 'an error on the line; load LSR',
  timeout: 'bytes have lain unread; load RBR',
  'data-available': 'bytes have arrived; load RBR',
  'transmit-empty': 'there is room to send; store THR',
  'modem-status': 'a modem line has changed; load MSR',
  none: 'none',
};

const FIXED: Glossary = {
  RBR: 'the oldest byte received; a load removes it',
  DLL: 'baud rate divisor, low byte',
  DLM: 'baud rate divisor, high byte',
  MCR: 'modem outputs',
  LSR: 'line status',
  MSR: 'modem inputs',
  SCR: 'a spare byte',
  ERBFI: 'a byte arrives',
  ETBEI: 'there is room to send',
  ELSI: 'a line error',
  EDSSI: 'a modem change',
  STB: 'extra stop bit',
  PEN: 'parity',
  EPS: 'even parity',
  STICK: 'fixed parity',
  BREAK: 'sends a break',
  DLAB: 'the first two ports are the divisor',
  LOOP: 'loopback',
  DTR: 'terminal ready',
  RTS: 'request to send',
  ...STATUS_BIT_WORDS,
  CTS: 'clear to send',
  DSR: 'modem ready',
  RI: 'ringing',
  DCD: 'carrier',
  DCTS: 'CTS changed',
  DDSR: 'DSR changed',
  TERI: 'ringing ended',
  DDCD: 'DCD changed',
};

export function glossaryFor({ cause, format, baud, registers }: UartView): Glossary {
  const interrupts = registers.some(({ name, value }) => name === 'IER' && value !== 0);
  return {
    ...FIXED,
    IER: interrupts ? 'interrupt when' : 'no interrupt is enabled',
    IIR: `cause of the interrupt: ${CAUSES[cause]}`,
    LCR: `format ${format}, ${baud === undefined ? 'no baud rate' : `${Math.round(baud)} baud`}`,
  };
}

import type { ReactElement } from 'react';
import { causeNames, CELL, GPR, registerName } from '../../machine';
import { CAUSE_WORDS, hexByte } from '../../debugger';
import { Chip, Value } from '../common/Value';
import { Editable } from '../memory/Editable';

const PURPOSES: Readonly<Record<string, string>> = {
  sr: 'Status: bit 1 lets interrupts in',
  esr: 'sr before the interrupt',
  eca: 'The cause of the interrupt',
  epc: 'Where eret returns to',
  edata: 'The faulting address, or the vector',
  pto: 'The root page table',
  asid: 'The address space',
  mode: '1 in user mode',
  emode: 'mode before the interrupt',
};

/** A readable form for the special registers that hold flags or addresses. */
export function specialText(name: string, value: number): string | undefined {
  if (value === 0) return undefined;
  if (name === 'eca') {
    const words = causeNames(value).map((cause) => CAUSE_WORDS[cause]);
    return `${hexByte(value >>> 0)} ${words.join(' + ')}`;
  }
  return ['epc', 'edata', 'pto'].includes(name) && value >>> 20 === 0 ? hexByte(value) : undefined;
}

interface RegisterProps {
  readonly core: number;
  readonly id: number;
  readonly value: number;
  readonly text?: string;
}

export function Register({ core, id, value, text }: RegisterProps): ReactElement {
  const name = registerName(id);
  const chip = (
    <Chip cell={CELL.register(core, id)}>
      <span className="chip-name" title={PURPOSES[name]}>
        {name}
      </span>{' '}
      <Value value={value} text={text ?? specialText(name, value)} pointer />
    </Chip>
  );
  if (id === GPR.zero) return chip;
  return (
    <Editable place={{ kind: 'register', core, register: id }} name={`${name} of core ${core}`} value={value}>
      {chip}
    </Editable>
  );
}

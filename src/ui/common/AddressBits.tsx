import type { ReactElement } from 'react';
import { hexWord } from '../../toolchain';
import './address-bits.css';

interface AddressBitsProps {
  readonly address: number;
  /** From the top bit down. Fields of no bits are left out. */
  readonly fields: readonly (readonly [name: string, bits: number])[];
}

export function AddressBits({ address, fields }: AddressBitsProps): ReactElement {
  const binary = (address >>> 0).toString(2).padStart(32, '0');
  return (
    <div className="address-bits" role="group" aria-label={`The fields of ${hexWord(address)}`}>
      <code>{hexWord(address)}</code>
      {fields.map(([name, width], index) => {
        const start = fields.slice(0, index).reduce((sum, [, bits]) => sum + bits, 0);
        const bits = binary.slice(start, start + width);
        const value = parseInt(bits, 2);
        return (
          width > 0 && (
            <div key={name} style={{ flexGrow: width }}>
              <span>
                {name} {width > 12 ? `0x${value.toString(16)}` : value}
              </span>{' '}
              <code>{bits}</code>
            </div>
          )
        );
      })}
    </div>
  );
}

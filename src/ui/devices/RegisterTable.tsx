import type { ReactElement } from 'react';
import { hexByte, type RegisterView } from '../../debugger';
import { hexWord } from '../../toolchain';
import { Card } from '../common/Card';

/** Plain words for registers and bits, by name. A bit whose name is taken goes by `REGISTER.BIT`. */
export type Glossary = Readonly<Record<string, string>>;

interface RegisterTableProps {
  readonly registers: readonly RegisterView[];
  readonly glossary?: Glossary;
}

function Meaning({ register, glossary }: { register: RegisterView; glossary: Glossary }): ReactElement {
  const set = register.bits.filter((bit) => bit.set);
  return (
    <span className="chips register-bits">
      <span className="muted">{glossary[register.name]}</span>
      {set.map(({ name }) => (
        <span key={name} className="bit">
          <strong className="mono">{name}</strong> {glossary[`${register.name}.${name}`] ?? glossary[name]}
        </span>
      ))}
    </span>
  );
}

/** What a load from each port would return, with the bits that are set spelled out. */
export function RegisterTable({ registers, glossary = {} }: RegisterTableProps): ReactElement {
  return (
    <Card label="Registers" note="what a load would return; looking changes nothing" className="register-card">
      <table className="table" aria-label="Registers">
        <thead className="visually-hidden">
          <tr>
            <th>port</th>
            <th>value</th>
            <th>meaning</th>
          </tr>
        </thead>
        <tbody>
          {registers.map((register) => (
            <tr key={register.address}>
              <th scope="row" className="mono" title={hexWord(register.address)}>
                {register.name}
              </th>
              <td className="mono">{hexByte(register.value >>> 0)}</td>
              <td>
                <Meaning register={register} glossary={glossary} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

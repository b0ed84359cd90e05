import type { ReactElement } from 'react';
import { ASSERTIONS, monitorOf } from '../../../checks';
import type { Names } from '../../../debugger';
import type { Machine } from '../../../machine';
import { useMachine } from '../../connection/use-machine';
import { useNames } from '../../store/store';

const MAX_SHOWN = 32;

const readGhosts = (machine: Machine, { program }: Names): { name: string; value: string }[] =>
  monitorOf(machine, program, ASSERTIONS)?.values() ?? [];

export default function GhostPanel(): ReactElement | null {
  const { ghost } = useNames().program.checkData;
  const values = useMachine(readGhosts) ?? [];
  if (ghost === undefined) return <p className="check-note">Write .assert CONDITION before an instruction.</p>;
  if (values.length === 0) return null;
  return (
    <p className="chips" role="group" aria-label="Ghost variables">
      <span className="check-note">Ghost</span>
      {values.slice(0, MAX_SHOWN).map(({ name, value }) => (
        <span key={name} className="chip">
          <span className="chip-name">{name}</span> {value}
        </span>
      ))}
      {values.length > MAX_SHOWN && <span className="check-note">and more</span>}
    </p>
  );
}

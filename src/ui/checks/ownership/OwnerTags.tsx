import { type ReactElement, useCallback } from 'react';
import { classText } from '../../../checks';
import type { Names } from '../../../debugger';
import type { Machine } from '../../../machine';
import type { WordClass } from '../../../toolchain';
import { coreTint } from '../../common/tint';
import { useMachine } from '../../connection/use-machine';
import type { OwnerMarkProps } from './OwnerMark';
import './ownership.css';
import { readClasses } from './read-ownership';

/** In the owner's colour: filled if no other core may look, and outlined if all may. */
export function OwnerTag({ wordClass }: { readonly wordClass: WordClass }): ReactElement {
  const { kind, owner } = wordClass;
  return (
    <span
      className={`owner-tag owner-${kind} ${owner === undefined ? 'tint' : coreTint(owner)}`}
      title={classText(wordClass)}
    >
      {owner === undefined ? classText(wordClass) : `${kind} ${owner}`}
    </span>
  );
}

export default function OwnerTags({ address, bytes }: OwnerMarkProps): ReactElement {
  const read = useCallback(
    (machine: Machine, names: Names) => readClasses(machine, names, address, bytes),
    [address, bytes],
  );
  const classes = useMachine(read) ?? [];
  return (
    <span className="owner-tags">
      {classes.map((wordClass, index) => (
        <OwnerTag key={index} wordClass={wordClass} />
      ))}
    </span>
  );
}

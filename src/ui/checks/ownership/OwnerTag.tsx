import type { ReactElement } from 'react';
import { classText } from '../../../checks/ownership/sentences';
import type { WordClass } from '../../../toolchain/assembler/ghost/ghost-data';
import { coreTint } from '../../common/tint';
import './ownership.css';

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

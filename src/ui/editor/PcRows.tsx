import type { ReactElement } from 'react';
import type { Machine } from '../../machine/machine';
import { hexDigits } from '../../toolchain/wording';
import { useMachine } from '../connection/use-machine';
import { fetchAddressOf } from '../core/read-core';
import { useEditorOptions } from './editor-options';

function readPcRows({ cores }: Machine): string {
  const addresses = cores.flatMap((core) => (core.isRunning ? fetchAddressOf(core) : undefined) ?? []);
  return addresses.map((address) => `.code-row.code-at-${hexDigits(address >>> 0)}`).join();
}

function Marks(): ReactElement | null {
  const rows = useMachine(readPcRows);
  return rows ? (
    <style>{`${rows} { border-color: var(--text); background: var(--pill); font-weight: 700 }`}</style>
  ) : null;
}

/** Marks the word that each core is at. A rule does it, because Monaco adds and removes the rows as they scroll by. */
export function PcRows(): ReactElement | null {
  return useEditorOptions((options) => options.showsMachineCode) ? <Marks /> : null;
}

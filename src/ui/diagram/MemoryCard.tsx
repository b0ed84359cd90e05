import { type ReactElement, Suspense } from 'react';
import { hexWord } from '../../toolchain';
import { GlobalsCard, useIsC } from '../c/views';
import { OwnerMark } from '../checks/ownership/OwnerMark';
import { useWidth } from '../common/layout';
import { useMachine } from '../connection/use-machine';
import { MemoryFrame, useViewHeadings } from '../memory/MemoryFrame';
import { readVariables } from '../memory/read-variables';
import { InPageTable, VariableCells } from '../memory/VariableCells';

/** Guesses, in pixels, for a name and its value in memory, and for what a core sees. */
const FIRST_COLUMNS = 170;
const CORE_COLUMN = 96;

function LabelsCard(): ReactElement {
  const { rows = [], more, entries } = useMachine(readVariables) ?? {};
  const [ref, width] = useWidth();
  const headings = useViewHeadings((width - FIRST_COLUMNS) / CORE_COLUMN);
  return (
    <div ref={ref}>
      <MemoryFrame note={rows.length === 0 && 'no labelled data'} headings={headings} isCut={more}>
        {rows.map((row) => (
          <tr key={`${row.kind} ${row.address}`}>
            <th scope="row" className="mono" title={hexWord(row.address)}>
              {row.name}
              <OwnerMark address={row.address} bytes={row.kind === 'list' ? row.total * row.size : 1} />
            </th>
            <InPageTable value={entries?.has(row.address) ?? false}>
              <VariableCells row={row} columns={headings.length} />
            </InPageTable>
          </tr>
        ))}
      </MemoryFrame>
    </div>
  );
}

export function MemoryCard(): ReactElement {
  return useIsC() ? (
    <Suspense fallback={<LabelsCard />}>
      <GlobalsCard />
    </Suspense>
  ) : (
    <LabelsCard />
  );
}

import { scaleLinear } from 'd3-scale';
import type { ReactElement } from 'react';
import { frameName, mappedRanges, type Names } from '../../debugger';
import { type Machine, PAGE_BYTES } from '../../machine';
import { hexWord } from '../../toolchain';
import { Card } from '../common/Card';
import { Table } from '../common/Table';
import { useMachine } from '../connection/use-machine';
import { useNames } from '../store/store';
import { flagColumns, flagWords } from './flags';

const MAX_RANGES = 64;
const PAGES = 2 ** 20;
const percent = scaleLinear([0, PAGES], [0, 99.4]);

function readRanges({ cores, memory }: Machine, _: Names, unit: number): ReturnType<typeof mappedRanges> {
  return mappedRanges(memory, cores[unit]!.pto, MAX_RANGES);
}

export function AddressSpaceMap({
  unit,
  onAddress,
}: {
  readonly unit: number;
  readonly onAddress: (address: number) => void;
}): ReactElement {
  const names = useNames();
  const { ranges = [], more } = useMachine(readRanges, unit) ?? {};
  return (
    <Card
      label="Address space"
      note={
        ranges.length === 0
          ? 'the tables under pto map nothing'
          : more
            ? `the first ${MAX_RANGES} mapped ranges`
            : 'all that the tables under pto map'
      }
    >
      <div className="space-bar" aria-hidden>
        <span>0</span>
        <div>
          {ranges.map(({ page, pages }) => (
            <i key={page} style={{ left: `${percent(page)}%`, width: `${percent(pages)}%` }} />
          ))}
        </div>
        <span>4 GiB</span>
      </div>
      {ranges.length > 0 && (
        <div className="scrolls">
          <Table
            className="mono tlb-table"
            label="Mapped ranges"
            headings={['virtual addresses', 'pages', 'from frame', 'flags']}
          >
            {ranges.map(({ page, pages, frame, flags }) => (
              <tr key={page}>
                <th scope="row">
                  <button
                    className="link-button"
                    title="Show how it is translated"
                    onClick={() => onAddress(page * PAGE_BYTES)}
                  >
                    {hexWord(page * PAGE_BYTES)} – {hexWord((page + pages) * PAGE_BYTES - 1)}
                  </button>
                </th>
                <td>{pages}</td>
                <td>{frameName(names, frame)}</td>
                <td title={flagWords(flags)}>{flagColumns(flags)}</td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </Card>
  );
}

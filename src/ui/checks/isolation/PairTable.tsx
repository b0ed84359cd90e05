import type { ReactElement } from 'react';
import type { PairTable as Pairs } from '../../../checks';
import { Table } from '../../common/Table';

interface PairTableProps {
  readonly label: string;
  /** The heading of the other run's column. */
  readonly other: string;
  readonly pairs: Pairs;
  /** If set, a difference between the two runs is shown as a fault. */
  readonly mustAgree?: boolean;
}

export function PairTable({
  label,
  other,
  pairs: { rows, more },
  mustAgree = false,
}: PairTableProps): ReactElement | null {
  if (rows.length === 0) return null;
  return (
    <>
      <Table className="pair-table" label={label} headings={['place', 'this run', other]}>
        {rows.map(({ name, here, there }) => (
          <tr key={name} className={mustAgree && here !== there ? 'pair-differs' : ''}>
            <th scope="row">{name}</th>
            <td>{here}</td>
            <td>
              {there} {mustAgree && here !== there && <strong className="bad">differs</strong>}
            </td>
          </tr>
        ))}
      </Table>
      {more > 0 && <p className="muted">And {more} more.</p>}
    </>
  );
}

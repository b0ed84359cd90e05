import { Play } from 'lucide-react';
import type { ReactElement, Ref } from 'react';
import { observedPointerName } from '../../../debugger';
import { hasStoreBuffers } from '../../../machine';
import type { Program } from '../../../toolchain';
import type { Outcome } from '../../../analysis';
import { Value } from '../../common/Value';
import { useNames } from '../../store/store';
import { replay } from '../replay';
import './outcome-table.css';
import { NO_RUN, RowActions } from './RowActions';
import { outcomeText, type Row, standsOut, valueText } from '../rows';
import { ModelTag, ReachTag } from './Tags';

interface TableProps {
  readonly rows: readonly Row<Outcome>[];
  readonly columns: readonly string[];
  /** It has room for long values, and for each row's actions. */
  readonly isFull?: boolean;
  /** A row's two tags are above each other. */
  readonly isStacked: boolean;
  /** For the element in which the table scrolls. */
  readonly frame: Ref<HTMLDivElement>;
}

type RowProps = Omit<TableProps, 'rows' | 'frame'> & { readonly row: Row<Outcome> };

/** Without store buffers every row would say `SC`. In C, the tag also tells what only compiling allows. */
const comparesModels = ({ image, c }: Program): boolean => hasStoreBuffers(image.config.memory) || c !== undefined;

function Cell({ name, value }: { readonly name: string; readonly value: number | string }): ReactElement {
  const { program } = useNames();
  if (typeof value === 'number')
    return <Value value={value | 0} pointer text={observedPointerName(program, name, value)} />;
  return (
    <span className="outcome-output" title={value}>
      {valueText(value)}
    </span>
  );
}

function OutcomeRow({ row, columns, isFull, isStacked }: RowProps): ReactElement {
  const { program } = useNames();
  const { finding, underSc, reach } = row;
  const { schedule } = finding;
  const model = comparesModels(program) && <ModelTag underSc={underSc} values={finding.values} />;
  const marked = standsOut(program, finding);
  return (
    // The button's click arrives here too, so the keyboard needs nothing more.
    <tr
      className={`row-${reach} ${marked ? `stands-out stands-out-${program.question!.quantifier}` : ''}`}
      title={schedule === undefined ? NO_RUN : undefined}
      onClick={() => schedule !== undefined && replay(schedule)}
    >
      <td>
        <button
          className="replay-icon"
          aria-label={`Replay: ${outcomeText(finding, program)}${marked ? ' (highlighted)' : ''}`}
          disabled={schedule === undefined}
        >
          <Play size={12} />
        </button>
      </td>
      {columns.map((name) => (
        <td key={name} className="mono">
          <Cell name={name} value={finding.values[name]!} />
        </td>
      ))}
      {model && !isStacked && <td>{model}</td>}
      <td>
        {isStacked && model}
        <ReachTag reach={reach} />
      </td>
      {isFull && (
        <td>
          <RowActions row={row} />
        </td>
      )}
    </tr>
  );
}

export function OutcomeTable({ rows, columns, isFull, isStacked, frame }: TableProps): ReactElement {
  const { program } = useNames();
  const model = comparesModels(program) && 'allowed by';
  const quantifier = program.question?.quantifier;
  return (
    <>
      <div ref={frame} className="scrolls">
        <table
          className={`table outcome-table ${isFull ? 'outcome-table-full' : ''} ${isStacked ? 'outcome-table-stacked' : ''}`}
          aria-label="Outcomes"
        >
          <thead>
            <tr>
              <th>
                <span className="visually-hidden">Replay</span>
              </th>
              {columns.map((name) => (
                <th key={name} className="mono" title={name}>
                  {name}
                </th>
              ))}
              {model && !isStacked && <th>{model}</th>}
              <th>{isStacked && model && <span className="tag">{model},</span>} from here</th>
              {isFull && (
                <th>
                  <span className="visually-hidden">Actions</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <OutcomeRow key={row.finding.key} row={row} columns={columns} isFull={isFull} isStacked={isStacked} />
            ))}
          </tbody>
        </table>
      </div>
      <p className="explore-note">
        Click a row to replay it.{' '}
        {rows.some(({ finding }) => standsOut(program, finding)) &&
          (quantifier === 'exists'
            ? 'Highlighted: what the program asks about.'
            : 'Highlighted: what should not happen.')}
      </p>
    </>
  );
}

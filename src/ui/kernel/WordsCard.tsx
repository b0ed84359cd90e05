import type { ReactElement } from 'react';
import type { WordView } from '../../checks';
import { hex } from '../../machine';
import { hexWord } from '../../toolchain';
import { Card } from '../common/Card';
import { Table } from '../common/Table';
import { useMachine } from '../connection/use-machine';
import { pageIn, pidIn, readWords } from './read-kernel';

const COLUMNS = [
  ['inFrame', 'In its frame'],
  ['inSwap', 'In swap'],
  ['expected', 'In the abstract machine'],
] as const satisfies readonly (readonly [keyof WordView, string])[];

const SHOWN_WORDS = 128;

/** One page in each of the places that may hold it. */
export function WordsCard({ id }: { readonly id: number }): ReactElement {
  const words = useMachine(readWords, id) ?? [];
  const columns = COLUMNS.filter(([key]) => words[0]?.[key] !== undefined);
  const shown = words.toSorted((a, b) => Number(b.differs) - Number(a.differs)).slice(0, SHOWN_WORDS);
  const title = `Page ${pageIn(id)} of process ${pidIn(id)}`;
  const note =
    words.length > SHOWN_WORDS
      ? `${SHOWN_WORDS} of its ${words.length} words that are not 0`
      : 'the words that are not 0';
  return (
    <Card label={title} note={words.length > 0 && note}>
      {words.length === 0 ? (
        <p className="muted">Every word is 0.</p>
      ) : (
        <div className="page-words" role="region" aria-label={`Words of ${title.toLowerCase()}`} tabIndex={0}>
          <Table headings={['Virtual address', ...columns.map(([, heading]) => heading)]}>
            {shown.map((word) => (
              <tr key={word.address} className={word.differs ? 'bad' : undefined}>
                <th scope="row">
                  {hex(word.address)}
                  {word.differs && ' differs'}
                </th>
                {columns.map(([key]) => (
                  <td key={key}>{hexWord(word[key]!)}</td>
                ))}
              </tr>
            ))}
          </Table>
        </div>
      )}
    </Card>
  );
}

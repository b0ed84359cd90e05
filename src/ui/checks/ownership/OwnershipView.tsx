import type { ReactElement } from 'react';
import { hasStoreBuffers } from '../../../machine';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { coreTint } from '../../common/tint';
import { Value } from '../../common/Value';
import { Table } from '../../common/Table';
import { useMachine } from '../../connection/use-machine';
import { useNames } from '../../store/store';
import { seek } from '../../store/transport';
import { OwnerTag } from './OwnerTags';
import { type OwnershipPicture, readOwnership } from './read-ownership';

function Entries({ items, more = 0 }: { readonly items: readonly string[]; readonly more?: number }): ReactElement {
  if (items.length === 0) return <span className="muted">nothing</span>;
  return (
    <span className="chips">
      {items.map((item, index) => (
        <span key={index} className="chip">
          {item}
        </span>
      ))}
      {more > 0 && <span className="muted">and {more} more</span>}
    </span>
  );
}

function Cores({ cores }: Pick<OwnershipPicture, 'cores'>): ReactElement {
  return (
    <Card label="Cores">
      <Table
        className="twin-cores"
        label="What each core has under way"
        headings={['core', 'this run has buffered', 'the twin has yet to do', 'next volatile load']}
      >
        {cores.map(({ buffered, waiting, moreWaiting, isDirty }, core) => (
          <tr key={core}>
            <th scope="row" className={`twin-core ${coreTint(core)}`}>
              {core}
            </th>
            <td>
              <Entries items={buffered} />
            </td>
            <td>
              <Entries items={waiting} more={moreWaiting} />
            </td>
            <td>{isDirty ? <strong>needs a fence</strong> : 'may go ahead'}</td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}

function Words({ words }: Pick<OwnershipPicture, 'words'>): ReactElement {
  return (
    <Card label="Both memories">
      <Table label="Memory in this run and in the twin" headings={['name', 'class', 'in this run', 'in the twin']}>
        {words.map(({ address, name, wordClass, real, twin }) => (
          <tr key={address}>
            <th scope="row" className="mono">
              {name}
            </th>
            <td>
              <OwnerTag wordClass={wordClass} />
            </td>
            <td className="mono">
              <Value value={real} />
            </td>
            <td>
              <span className="mono">
                <Value value={twin} />
              </span>
              {real !== twin && <span className="twin-ahead changed">ahead of the run</span>}
            </td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}

export default function OwnershipView(): ReactElement {
  const { memory } = useNames().program.image.config;
  const picture = useMachine(readOwnership);
  const { parting, isCurrent } = picture ?? {};
  return (
    <DetailFrame title="The SC twin" note="the same program without store buffers">
      {picture === undefined && <p>Switch on the ownership check to run the twin.</p>}
      {picture && (
        <p>
          {!hasStoreBuffers(memory)
            ? 'This machine has no store buffers, so it is its own twin.'
            : 'The twin makes a volatile store when that store leaves the real buffer, and holds back what its core does meanwhile. While the discipline is kept, both read the same values.'}
        </p>
      )}
      {parting && (
        <div className="finding finding-violation">
          <strong>The twin is lost at step {parting.step}</strong>
          <p>{parting.message}</p>
          {!isCurrent && (
            <button className="link-button" onClick={() => seek(parting.step)}>
              Go to step {parting.step}
            </button>
          )}
        </div>
      )}
      {picture && !parting && <p className="good">Every read so far has the same value in both.</p>}
      {picture && isCurrent && <Cores cores={picture.cores} />}
      {picture && isCurrent && picture.words.length > 0 && <Words words={picture.words} />}
    </DetailFrame>
  );
}

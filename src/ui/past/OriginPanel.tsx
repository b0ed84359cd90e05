import { type ReactElement, useEffect, useRef } from 'react';
import { type Origin, unitsNamed } from '../../debugger';
import { lineName } from '../../toolchain';
import { tintOf } from '../common/tint';
import { revealPlace } from '../store/files';
import { useSituation } from '../store/store';
import { seek } from '../store/transport';
import { cancelSearch, follow, useChain } from '../store/origin-chain';
import { PanelFrame } from './PanelFrame';
import { Named, Values } from './Values';

interface LinkProps {
  readonly link: Origin;
  readonly index: number;
  readonly next: Origin | undefined;
}

function Link({ link, index, next }: LinkProps): ReactElement {
  const { subject, writer, remainder, waitsIn } = link;
  const { position } = useSituation();
  const item = useRef<HTMLLIElement>(null);
  // So that pressing Enter again and again walks the chain.
  useEffect(() => (item.current!.querySelector<HTMLElement>('.past-values button') ?? item.current!).focus(), [link]);
  return (
    <li ref={item} className={`origin ${writer ? tintOf(writer) : 'tint'}`} tabIndex={-1}>
      <p className="mono origin-subject">
        <Named named={subject} />
      </p>
      {writer === undefined ? (
        <strong>{waitsIn.length > 0 ? 'The initial value.' : 'Never written: the initial value.'}</strong>
      ) : (
        <>
          <button
            className="origin-step"
            title={writer.detail}
            aria-current={writer.number === position ? 'step' : undefined}
            onClick={() => {
              seek(writer.number);
              if (writer.line !== undefined) revealPlace({ file: writer.file, line: writer.line });
            }}
          >
            <strong>{writer.title}</strong>{' '}
            <span className="muted">
              step&nbsp;{writer.number.toLocaleString('en')}
              {writer.line !== undefined && `, ${lineName(writer).replace(' ', '\u00a0')}`}
            </span>
          </button>
          {writer.reads.length > 0 ? (
            <Values
              label="from"
              values={writer.reads}
              followed={next?.subject}
              onFollow={(value) => follow(index, value)}
            />
          ) : (
            <p className="muted">It read no value, so the chain starts here.</p>
          )}
          {remainder && (
            <Values
              label="older"
              values={[remainder]}
              followed={next?.subject}
              onFollow={(value) => follow(index, value)}
            />
          )}
        </>
      )}
      {waitsIn.length > 0 && (
        <p>A store to it has not reached memory yet: it is buffered by {unitsNamed('core', waitsIn)}.</p>
      )}
    </li>
  );
}

export default function OriginPanel(): ReactElement {
  const { start, links, search, error } = useChain();
  const { position } = useSituation();
  return (
    <PanelFrame title="Where it came from">
      <ol className="origins" aria-live="polite">
        {links.map((link, index) => (
          <Link key={index} link={link} index={index} next={links[index + 1]} />
        ))}
      </ol>
      {search && (
        <p className="origin-search">
          <progress aria-label="Steps searched" max={search.from} value={search.from - search.reached} />
          <button className="button small" onClick={cancelSearch}>
            Stop looking
          </button>
        </p>
      )}
      {error && <p className="bad">The search failed: {error}.</p>}
      {position !== start && (
        <button className="button small past-action" onClick={() => seek(start)}>
          Return to step {start.toLocaleString('en')}
        </button>
      )}
    </PanelFrame>
  );
}

import { ArrowLeft } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import pages from 'virtual:manual';
import './manual.css';
import { searchManual } from './search';
import { type Closing, NOTHING_FOUND, SearchDialog } from '../common/SearchDialog';

const SEARCH_FIELD = { label: 'Search the manual', placeholder: 'Search: rmw, .never, breakpoint…' };

interface Props {
  /** `file` or `file#anchor`. */
  readonly place: string;
  readonly onGo: (place: string) => void;
}

/** `visits` counts the reader's moves, so that going to the same place again scrolls to it. */
function Article({ place, visits, onGo }: Props & { readonly visits: number }): ReactElement {
  const [file, anchor] = place.split('#');
  const page = pages.find((page) => page.file === file) ?? pages[0]!;
  // The markup is made from docs/ at build time. Nothing of the user's is in it.
  const markup = useMemo(() => ({ __html: page.html }), [page]);
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const heading = article.current?.querySelector<HTMLElement>(anchor ? `[data-anchor="${anchor}"]` : '[data-anchor]');
    heading?.scrollIntoView();
    if (visits > 0) heading?.focus();
  }, [page, anchor, visits]);
  return (
    <article
      ref={article}
      className="manual-article"
      aria-label={page.title}
      tabIndex={0}
      onClick={(event) => {
        const target = (event.target as Element).closest<HTMLElement>('[data-place]')?.dataset.place;
        if (target === undefined) return;
        event.preventDefault();
        onGo(target);
      }}
      dangerouslySetInnerHTML={markup}
    />
  );
}

function Contents({ query, place, onGo }: Props & { readonly query: string }): ReactElement {
  const entries = query
    ? searchManual(query).map(({ place, heading, page }) => ({ target: place, title: heading, within: page }))
    : pages.map(({ file, title }) => ({ target: file, title, within: title }));
  const current = query ? place : place.split('#')[0];
  return (
    <nav className="manual-contents" aria-label={query ? 'Search results' : 'Pages'}>
      <p role="status" className="muted">
        {query && (entries.length > 0 ? `Sections found: ${entries.length}` : NOTHING_FOUND)}
      </p>
      {entries.map(({ target, title, within }) => (
        <button key={target} aria-current={target === current} onClick={() => onGo(target)}>
          {title} {within !== title && <small className="muted">{within}</small>}
        </button>
      ))}
    </nav>
  );
}

export default function Manual({ place, onGo, ...closing }: Props & Closing): ReactElement {
  const [typed, setTyped] = useState('');
  const [trail, setTrail] = useState<readonly string[]>([]);
  const [visits, setVisits] = useState(0);
  const query = typed.trim();
  const move = (target: string, newTrail: readonly string[]): void => {
    setTrail(newTrail);
    setVisits(visits + 1);
    onGo(target);
  };
  const go = (target: string): void => move(target, target === place ? trail : [...trail, place]);
  const goToBest = (): void => {
    const best = query ? searchManual(query)[0] : undefined;
    if (best) go(best.place);
  };
  const previous = (
    <button
      className="button"
      aria-label="Previous place"
      title="Previous place"
      disabled={trail.length === 0}
      onClick={() => move(trail.at(-1)!, trail.slice(0, -1))}
    >
      <ArrowLeft size={16} />
    </button>
  );
  const search = { ...SEARCH_FIELD, text: typed, onType: setTyped, onEnter: goToBest };
  return (
    <SearchDialog title="Manual" className="manual" search={search} tools={previous} {...closing}>
      <Contents query={query} place={place} onGo={go} />
      <Article place={place} visits={visits} onGo={go} />
    </SearchDialog>
  );
}

import pages from 'virtual:manual';

export interface Section {
  /** `file#anchor`. */
  readonly place: string;
  readonly page: string;
  readonly heading: string;
  /** What its tables define: the first words of the code that starts a row. Like `text`, in lower case. */
  readonly terms: readonly string[];
  readonly text: string;
}

let sections: Section[] | undefined;

function allSections(): Section[] {
  return pages.flatMap(({ file, title, html }) =>
    html.split(/(?=<h\d data-anchor)/).map((part) => {
      const { body } = new DOMParser().parseFromString(part, 'text/html');
      const heading = body.firstElementChild as HTMLElement;
      const place = `${file}#${heading.dataset.anchor}`;
      const defined = body.querySelectorAll('td:first-child > code');
      const terms = Array.from(defined, ({ textContent }) => textContent.toLowerCase().split(' ')[0]!);
      return { place, page: title, terms, heading: heading.textContent, text: body.textContent.toLowerCase() };
    }),
  );
}

/** The words of a question that say nothing of its subject. */
const FILLERS = new Set('a an the to of in on for i my do does how can what is are with'.split(' '));

/** Enough for "write" to find "writing", and "lessons" to find "lesson". */
const stemOf = (word: string): string => word.replace(/(?<=\p{L}{4})(ing|ed|es|e|s)$/u, '');

/** The sections that have every word: by heading first, then by page, then by definition, then by how often they occur. */
export function searchManual(query: string): Section[] {
  const typed = query.toLowerCase().replace(/\?$/, '').split(/\s+/).filter(Boolean);
  const meant = typed.filter((word) => !FILLERS.has(word));
  const words = meant.length > 0 ? meant : typed;
  const score = ({ heading, page, terms, text }: Section): number =>
    words.reduce((sum, word) => {
      const stem = stemOf(word);
      const isIn = (title: string): boolean => title.toLowerCase().includes(stem);
      const bonus = isIn(heading) ? 100 : isIn(page) ? 70 : terms.includes(word) ? 50 : 0;
      return sum + bonus + Math.min(text.split(stem).length, 20);
    }, 0);
  const hasAll = ({ page, text }: Section): boolean =>
    words.map(stemOf).every((stem) => text.includes(stem) || page.toLowerCase().includes(stem));
  sections ??= allSections();
  return sections.filter(hasAll).sort((a, b) => score(b) - score(a));
}

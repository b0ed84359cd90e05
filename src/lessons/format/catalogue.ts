// The list of examples and lessons, made from the files themselves when the page is built.
import { aboutOf } from './about';
import { isLesson, linesOf, tagsIn, textOf } from './tags';

export interface Listing {
  readonly file: string;
  readonly title: string;
  readonly topic: string;
}

export interface Entry extends Listing {
  readonly isLesson: boolean;
  /** The opening comment. */
  readonly text: string;
  /** It is searched but not shown. */
  readonly takeaway: string;
}

/** Other topics follow these, by name. */
const TOPICS = [
  'First steps',
  'Memory models',
  'Caches',
  'Virtual memory',
  'Interrupts and devices',
  'Kernels and isolation',
  'Curiosities',
  'Writing MIPS',
];
const NO_TOPIC = 'More examples';
const TOPIC = /^[ \t]*(?:#|\/\/|\(\*|\/\*)[ \t]?@topic[ \t]+(.+?)(?:[ \t]+(\d+))?[ \t]*(?:\*[)/])?[ \t]*$/m;

const rankOf = (topic: string): number =>
  TOPICS.includes(topic) ? TOPICS.indexOf(topic) : TOPICS.length + Number(topic === NO_TOPIC);

/** By topic; within one, lessons come first, in the order of their numbers. */
export function catalogueOf(files: readonly (readonly [file: string, source: string])[]): Entry[] {
  return files
    .map(([file, source]) => {
      const { title, paragraphs } = aboutOf(source);
      const [, topic = NO_TOPIC, order = Number.MAX_SAFE_INTEGER] = TOPIC.exec(source) ?? [];
      const takeaway = tagsIn(linesOf(source))
        .filter(({ name }) => name === 'takeaway')
        .map(textOf)
        .join();
      return { order, entry: { file, title, topic, isLesson: isLesson(source), text: paragraphs.join(' '), takeaway } };
    })
    .sort(
      ({ entry: a, order: first }, { entry: b, order: second }) =>
        rankOf(a.topic) - rankOf(b.topic) ||
        a.topic.localeCompare(b.topic, 'en') ||
        Number(b.isLesson) - Number(a.isLesson) ||
        Number(first) - Number(second) ||
        a.title.localeCompare(b.title, 'en'),
    )
    .map(({ entry }) => entry);
}

/** The lessons alone, and only what the first visit needs to know of them. */
export const courseOf = (entries: readonly Entry[]): Listing[] =>
  entries.filter((entry) => entry.isLesson).map(({ file, title, topic }) => ({ file, title, topic }));

/** The entries that have every word of the query. */
export function searchCatalogue(entries: readonly Entry[], query: string): Entry[] {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  return entries.filter(({ file, title, topic, text, takeaway }) => {
    const all = `${title} ${topic} ${file} ${text} ${takeaway}`.toLowerCase();
    return words.every((word) => all.includes(word));
  });
}

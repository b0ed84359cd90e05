// A saved attempt is the student's text, with the lesson as it was given packed into a closing comment.
import { LinkError } from './link-text';
import { decodeLink, encodeLink } from './permalink';
import { freshScenario, type Scenario } from './scenario';

const HEADING = 'mips86 attempt: the lesson as it was given, and the help that was used.';
const COMMENT = /(?:\r\n|\r|\n){1,2}(?:#|\/\/) mips86 attempt:.*((?:\s+(?:#|\/\/) \|[\w=-]+)+)/g;
/** Mail leaves lines of this length alone. */
const ROW = /.{1,68}/g;

/** `marker` starts a comment in the source's language. A text that is still the lesson is saved as it is. */
export function savedSource({ source, attempt }: Scenario, marker: string): string {
  if (attempt?.lesson === undefined) return source;
  const rows = encodeLink({ ...freshScenario(''), attempt })
    .slice(1)
    .match(ROW)!;
  const newline = /\r\n|\r|\n/.exec(source)?.[0] ?? '\n';
  return [source, '', `${marker} ${HEADING}`, ...rows.map((row) => `${marker} |${row}`), ''].join(newline);
}

/** A comment that has been damaged is a comment like any other. */
export function readSavedSource(text: string): Scenario {
  const found = [...text.matchAll(COMMENT)].at(-1);
  if (found === undefined) return freshScenario(text);
  try {
    const { attempt } = decodeLink(`#${found[1]!.replace(/[^\w=-]/g, '')}`);
    // Code that has been added below it keeps its line numbers.
    const isLast = text.slice(found.index + found[0].length).trim() === '';
    return { ...freshScenario(isLast ? text.slice(0, found.index) : text), attempt };
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return freshScenario(text);
  }
}

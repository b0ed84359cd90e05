// Which lesson of the course a text is, if any. A title only suggests one, and the judge decides.
import course from 'virtual:course';
import { hasMarkedLinesOf, linesOf, readLesson, tagsIn, textOf } from '../../lessons';
import { callExplorer } from '../explore/jobs/explorer-client';
import type { AttemptState } from '../store/attempt';
import { fetchExample } from '../documents/examples';
import { changeAttempt, usePage } from '../store/store';
import { useAttemptEffect } from './effects';

const casesOf = (text: string): string =>
  JSON.stringify(tagsIn(linesOf(text)).flatMap((tag) => (/^(given|expect|limit)$/.test(tag.name) ? textOf(tag) : [])));

async function placeInCourse(text: string, isGuessed: boolean): Promise<Partial<AttemptState>> {
  const lines = linesOf(text);
  const comments = new Set(lines.map((line) => line.replace(/^[\s#/]+/, '').trim()));
  for (const { file } of course.filter(({ title }) => comments.has(title))) {
    const source = await fetchExample(file);
    if (source === text) return { file };
    // The judge of homework ignores a file's own cases, so it cannot tell whether they are the course's.
    if (casesOf(source) !== casesOf(text)) continue;
    const attempt = { source: text, machine: [], checks: [], schedule: '', position: 0 };
    const { verdict } = await callExplorer('judge', { source, attempt, maxStates: 1 });
    if (verdict === undefined || verdict.status === 'refused') continue;
    if (hasMarkedLinesOf(readLesson(source).lesson!, lines)) return { file };
    // Changes that the lesson permits, in a link or file that does not say what was changed.
    if (isGuessed) return { file, lesson: source };
  }
  return { file: null };
}

/** As `AttemptState.file`. */
export function useCourseFile(): string | null | undefined {
  const { lesson, file, isGuessed = false } = usePage((state) => state.attempt);
  useAttemptEffect(file === undefined ? lesson : undefined, (text) => {
    const { id } = usePage.getState().document;
    void placeInCourse(text, isGuessed)
      .catch(() => ({ file: null }))
      .then((place) => {
        const { document, attempt } = usePage.getState();
        if (document.id === id && attempt.lesson === text) changeAttempt(place);
      });
  });
  return lesson === undefined ? null : file;
}

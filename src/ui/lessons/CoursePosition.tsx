import type { ReactElement } from 'react';
import course from 'virtual:course';
import type { Listing } from '../../lessons';
import { openAsLesson } from '../documents/documents';
import { EMBEDDED } from '../store/embedding';
import { usePage } from '../store/store';
import { showCatalogue } from './controls';

export function StartAgain({ className }: { readonly className: string }): ReactElement | null {
  const lesson = usePage((state) => state.attempt.lesson);
  if (lesson === undefined) return null;
  return (
    <button className={className} onClick={() => openAsLesson(lesson, usePage.getState().attempt.file ?? undefined)}>
      Start again
    </button>
  );
}

/** Where the lesson stands in the course, and the ways out of it. A course page has its own. */
export function CoursePosition({ entry }: { readonly entry: Listing | undefined }): ReactElement | null {
  const track = course.filter(({ topic }) => topic === entry?.topic);
  if (EMBEDDED) return null;
  return (
    <p className="lesson-place">
      <span className="lesson-track">{entry?.topic ?? 'Lesson'}</span>
      {entry && <span>{`${track.indexOf(entry) + 1}/${track.length}`}</span>}
      <span className="lesson-gap" />
      <StartAgain className="link-button" />
      <button className="link-button" onClick={() => showCatalogue(true)}>
        All lessons
      </button>
    </p>
  );
}

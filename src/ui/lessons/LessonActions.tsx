import { ArrowRight, Lightbulb, Pencil } from 'lucide-react';
import type { ReactElement } from 'react';
import { linesOf, type Listing, regionsIn, tagsIn, type Verdict } from '../../lessons';
import { replay } from '../explore/replay';
import { usePresenting } from '../present/presenting';
import { openExample } from '../documents/documents';
import { EMBEDDED } from '../store/embedding';
import { revealLine, usePage } from '../store/store';
import { focusLesson, showCatalogue } from './controls';
import { StartAgain } from './CoursePosition';

interface LessonActionsProps {
  readonly verdict: Verdict | undefined;
  readonly next: Listing | undefined;
  /** Each is absent if there is nothing (more) that it could do. */
  readonly onHint: (() => void) | undefined;
  readonly onShow: (() => void) | undefined;
  readonly onRewrite: (() => void) | undefined;
  readonly onSearchFurther: (() => void) | undefined;
  readonly isRepair: boolean;
}

function goToMarkedLines(): void {
  const lines = linesOf(usePage.getState().document.source);
  const [region] = regionsIn(tagsIn(lines));
  if (region === undefined) return;
  // An empty line is where the teacher has left room.
  const empty = lines.findIndex((text, index) => index >= region.start && index < region.end && text.trim() === '');
  const index = empty < 0 ? region.start : empty;
  revealLine(index + 1, Math.max(lines[index]!.search(/\S/), 0) + 1);
}

function WayOn({ next }: Pick<LessonActionsProps, 'next'>): ReactElement {
  return next ? (
    <button
      className="button small primary"
      title={next.title}
      onClick={() => void openExample(next.file).then(() => requestAnimationFrame(focusLesson))}
    >
      Next lesson <ArrowRight size={14} />
    </button>
  ) : (
    <button className="button small primary" onClick={() => showCatalogue(true)}>
      Choose a lesson
    </button>
  );
}

export function LessonActions(props: LessonActionsProps): ReactElement {
  const { verdict, next, onHint, onShow, onRewrite, onSearchFurther, isRepair } = props;
  const isPresenting = usePresenting((state) => state.isOn);
  const { status, schedule, line } = verdict ?? {};
  return (
    <div className="lesson-actions">
      {/* An embed is about one lesson, so it offers no link to the next. */}
      {status === 'won' && !EMBEDDED && <WayOn next={next} />}
      {line !== undefined && (
        <button className="button small" onClick={() => revealLine(line)}>
          Go to line {line}
        </button>
      )}
      {status !== 'refused' && status !== 'won' && (
        <>
          {isRepair && line === undefined && (
            <button className="button small" title="Put the cursor in the marked lines" onClick={goToMarkedLines}>
              <Pencil size={13} /> Edit
            </button>
          )}
          <button className="button small" aria-disabled={!onHint} onClick={onHint}>
            <Lightbulb size={14} /> Hint
          </button>
          <button className="button small" aria-disabled={!onShow} onClick={onShow}>
            Show me
          </button>
        </>
      )}
      {schedule !== undefined && (
        <button className="button small" onClick={() => replay(schedule)}>
          See that run
        </button>
      )}
      {onSearchFurther && (
        <button className="button small" onClick={onSearchFurther}>
          Search further
        </button>
      )}
      {onRewrite && !EMBEDDED && (
        <button className="button small" title="Make the text in the editor the lesson" onClick={onRewrite}>
          Edit as the teacher
        </button>
      )}
      {(EMBEDDED || (isPresenting && status === 'won')) && <StartAgain className="button small" />}
    </div>
  );
}

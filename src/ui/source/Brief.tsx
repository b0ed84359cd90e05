import { CircleCheck, CircleX, Flag, ShieldAlert } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useMemo } from 'react';
import { aboutOf, isLesson } from '../../lessons';
import type { Situation } from '../../debugger';
import type { Question } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { usePage } from '../store/store';
import { Prose } from '../common/Prose';

const LessonPanel = lazy(() => import('../lessons/LessonPanel'));

function Goal({ question, situation }: { readonly question: Question; readonly situation: Situation }): ReactElement {
  const always = question.quantifier === 'forall';
  const holds = situation.isFinal ? situation.questionHolds : undefined;
  const [tone, Icon, lead] =
    holds === undefined
      ? (['open', Flag, always ? 'Every run should end with' : 'Can a run end with'] as const)
      : holds
        ? (['met', CircleCheck, always ? 'As it should, this run ended with' : 'Yes! This run ended with'] as const)
        : ([always ? 'broken' : 'missed', CircleX, 'This run did not end with'] as const);
  return (
    <p className={`goal goal-${tone}`} role="status" aria-label="Goal">
      <Icon size={16} />
      <span>
        <strong>{lead}</strong>{' '}
        <code>
          {question.text}
          {tone === 'open' && !always && ' ?'}
        </code>
      </span>
    </p>
  );
}

/** What the program is about, from its opening comment, and how its conditions stand. */
function About({ withConditions }: { readonly withConditions?: boolean }): ReactElement | null {
  const source = usePage((state) => state.document.source);
  const program = usePage((state) => (withConditions ? state.loaded?.names.program : undefined));
  const situation = usePage((state) => state.situation);
  const { heading, paragraphs } = useMemo(() => aboutOf(source), [source]);
  if (paragraphs.length === 0 && !program?.question && !program?.nevers.length) return null;
  return (
    <section className="brief" aria-label="About this program" tabIndex={0}>
      {paragraphs.length > 0 && <h2>{heading}</h2>}
      {paragraphs.map((text, index) => (
        <Prose key={index} className="introduction" text={text} />
      ))}
      {program?.question && situation && <Goal question={program.question} situation={situation} />}
      {program?.nevers.map(({ text, line }) => {
        const broken = situation?.violations.some((violation) => violation.kind === 'never' && violation.line === line);
        return (
          <p key={line} className={`goal goal-${broken ? 'broken' : 'open'}`}>
            <ShieldAlert size={16} />
            <span>
              <strong>{broken ? 'It has happened:' : 'Should never happen:'}</strong> <code>{text}</code>
            </span>
          </p>
        );
      })}
    </section>
  );
}

export function Brief(): ReactElement {
  const id = usePage((state) => state.document.id);
  const source = usePage((state) => state.document.source);
  const original = usePage((state) => state.attempt.lesson);
  const hasLesson = useMemo(() => original !== undefined || isLesson(source), [original, source]);
  if (!hasLesson) return <About withConditions />;
  return (
    <Boundary>
      <Suspense fallback={<About />}>
        <LessonPanel key={id} source={original ?? source} isBeingWritten={original === undefined} />
      </Suspense>
    </Boundary>
  );
}

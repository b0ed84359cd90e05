import { Circle, CircleCheck, Eye, FileCode } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import entries from 'virtual:catalogue';
import { type Entry, searchCatalogue } from '../../lessons';
import { type Closing, NOTHING_FOUND, SearchDialog } from '../common/SearchDialog';
import { openExample } from '../documents/documents';
import { showCatalogue } from './controls';
import './catalogue.css';
import { forgetProgress, type Progress, useProgress } from './progress';

const SEARCH_FIELD = { label: 'Search', placeholder: 'Search: fence, TLB, UART…' };

const MARKS = {
  won: { Icon: CircleCheck, label: 'Lesson, won' },
  shown: { Icon: Eye, label: 'Lesson, solution seen' },
  open: { Icon: Circle, label: 'Lesson' },
  example: { Icon: FileCode, label: 'Example' },
};

function markOf({ isLesson, file }: Entry, { won, shown }: Progress): keyof typeof MARKS {
  if (!isLesson) return 'example';
  return won.includes(file) ? 'won' : shown.includes(file) ? 'shown' : 'open';
}

function choose({ file }: Entry): void {
  showCatalogue(false);
  void openExample(file);
}

function Tally({ among }: { readonly among: readonly Entry[] }): ReactElement | null {
  const won = useProgress((progress) => progress.won);
  const lessons = among.filter(({ isLesson }) => isLesson);
  if (lessons.length === 0) return null;
  return (
    <span className="catalogue-tally">
      {lessons.filter(({ file }) => won.includes(file)).length} of {lessons.length} won
    </span>
  );
}

function Topic({ topic, found }: { readonly topic: string; readonly found: readonly Entry[] }): ReactElement {
  const progress = useProgress();
  return (
    <div className="catalogue-topic">
      <h3 className="eyebrow">
        {topic} <Tally among={entries.filter((entry) => entry.topic === topic)} />
      </h3>
      <ul aria-label={topic}>
        {found.map((entry) => {
          const mark = markOf(entry, progress);
          const { Icon, label } = MARKS[mark];
          return (
            <li key={entry.file}>
              <button
                className={`catalogue-entry is-${mark}`}
                title={`${label}. ${entry.text.replaceAll('`', '')}`}
                onClick={() => choose(entry)}
              >
                <Icon size={15} /> {entry.title}
              </button>
            </li>
          );
        })}
      </ul>
    </div>
  );
}

export default function Catalogue(closing: Closing): ReactElement {
  const [query, setQuery] = useState('');
  const hasProgress = useProgress(({ won, shown }) => won.length + shown.length > 0);
  const found = searchCatalogue(entries, query);
  const topics = [...new Set(found.map(({ topic }) => topic))];
  const best = found.find(({ title }) => title.toLowerCase().includes(query.trim().toLowerCase())) ?? found[0];
  const search = { ...SEARCH_FIELD, text: query, onType: setQuery, onEnter: () => best && choose(best) };
  return (
    <SearchDialog title="Lessons and examples" className="catalogue" search={search} {...closing}>
      <div className="catalogue-body">
        <div className="catalogue-topics">
          {topics.map((topic) => (
            <Topic key={topic} topic={topic} found={found.filter((entry) => entry.topic === topic)} />
          ))}
        </div>
        <p role="status" className="muted">
          {query.trim() !== '' && (best ? `Enter opens "${best.title}".` : NOTHING_FOUND)}
        </p>
      </div>
      <div className="catalogue-foot">
        {Object.values(MARKS).map(({ Icon, label }) => (
          <span key={label}>
            <Icon size={14} /> {label}
          </span>
        ))}
        <Tally among={entries} />
        {hasProgress && (
          <button
            className="link-button"
            onClick={() => confirm('Forget which lessons you have won in this browser?') && forgetProgress()}
          >
            Forget my progress
          </button>
        )}
      </div>
    </SearchDialog>
  );
}

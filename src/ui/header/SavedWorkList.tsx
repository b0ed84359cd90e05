import { Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { type Closing, NOTHING_FOUND, SearchDialog } from '../common/SearchDialog';
import { openKept } from '../documents/documents';
import { describeWork, type Summary } from '../saved/work';
import { forget, ownWork } from '../saved/saved-work';
import './saved-work.css';
import { keyOnShow, keysInOtherTabs } from '../saved/this-tab';

const SEARCH_FIELD = { label: 'Search', placeholder: 'Search by title or file name' };

export default function SavedWorkList(closing: Closing): ReactElement {
  const [query, setQuery] = useState('');
  const [all, setAll] = useState<readonly Summary[]>();
  const [elsewhere, setElsewhere] = useState<ReadonlySet<string>>();
  useEffect(() => {
    void ownWork().then(setAll);
    void keysInOtherTabs().then(setElsewhere);
  }, []);

  const words = query.trim().toLowerCase();
  const found = all?.filter(({ title, fileName = '' }) => `${title} ${fileName}`.toLowerCase().includes(words)) ?? [];
  const whereOpen = (key: string): string | undefined =>
    key === keyOnShow() ? 'Open here' : elsewhere?.has(key) ? 'Open in another tab' : undefined;
  const closed = found.filter(({ key }) => whereOpen(key) === undefined);

  const choose = ({ key }: Summary): void => {
    closing.onClose();
    if (key !== keyOnShow()) void openKept(key);
  };
  const remove = async (chosen: readonly Summary[]): Promise<void> => {
    const what = chosen.length === 1 ? `“${chosen[0]!.title}”` : `these ${chosen.length} programs`;
    if (!confirm(`Delete ${what} from this browser?`)) return;
    // A tab may have opened one since the list was made.
    const inUse = await keysInOtherTabs();
    const gone = chosen.filter(({ key }) => !inUse.has(key));
    for (const { key } of gone) await forget(key);
    const left = new Set((await ownWork()).map(({ key }) => key));
    setElsewhere(inUse);
    // The others keep their numbers while the list is open.
    setAll((listed) => listed?.filter(({ key }) => left.has(key)));
    document.querySelector<HTMLElement>('.saved-work [type=search]')?.focus();
  };

  const search = { ...SEARCH_FIELD, text: query, onType: setQuery, onEnter: () => found[0] && choose(found[0]) };
  return (
    <SearchDialog title="Your work" className="saved-work" search={search} {...closing}>
      <div className="saved-work-body">
        <ul aria-label="Your work">
          {found.map((work) => (
            <li key={work.key}>
              <button className="saved-work-entry" onClick={() => choose(work)}>
                <strong>{work.title}</strong>{' '}
                <span className="muted">{[work.fileName, describeWork(work)].filter(Boolean).join(' · ')}</span>
              </button>
              {whereOpen(work.key) ? (
                <span className="muted">{whereOpen(work.key)}</span>
              ) : (
                <button
                  className="button small"
                  aria-label={`Delete ${work.title}`}
                  disabled={elsewhere === undefined}
                  onClick={() => void remove([work])}
                >
                  <Trash2 size={14} /> Delete
                </button>
              )}
            </li>
          ))}
        </ul>
        <p role="status" className="muted">
          {all && found.length === 0 && (words === '' ? 'Nothing is kept here.' : NOTHING_FOUND)}
        </p>
      </div>
      <div className="saved-work-foot">
        <span>Whatever you edit or run stays in this browser until you delete it.</span>
        {elsewhere && closed.length > 1 && (
          <button className="link-button" onClick={() => void remove(closed)}>
            Delete these {closed.length}
          </button>
        )}
      </div>
    </SearchDialog>
  );
}

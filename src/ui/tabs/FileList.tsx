import { type ReactElement, useState } from 'react';
import { type Closing, NOTHING_FOUND, SearchDialog } from '../common/SearchDialog';
import { rolesOf } from '../documents/file-roles';
import { makeMain } from '../documents/project-files';
import { fileNameOf } from '../store/file-name';
import { usePage } from '../store/store';
import { ROLE_WORDS, showFile } from './tab-list';

const SEARCH_FIELD = { label: 'Search', placeholder: 'Search by name' };

/** All files of a project that has too many for its tabs. */
export function FileList(closing: Closing): ReactElement {
  const [query, setQuery] = useState('');
  const roles = usePage(rolesOf);
  const main = usePage(fileNameOf);
  const words = query.toLowerCase().split(/\s+/);
  const found = [...roles].filter(([key]) => words.every((word) => (key || main).toLowerCase().includes(word)));
  const choose = (key: string, action: (key: string) => void = showFile): void => {
    closing.onClose();
    action(key);
  };
  const search = { ...SEARCH_FIELD, text: query, onType: setQuery, onEnter: () => found[0] && choose(found[0][0]) };
  return (
    <SearchDialog title="Files" className="file-list" search={search} {...closing}>
      <div className="file-list-body">
        <ul aria-label="Files">
          {found.map(([key, role]) => (
            <li key={key}>
              <button className="file-list-entry" onClick={() => choose(key)}>
                <span className="mono">{key || main}</span> <span className="muted">{ROLE_WORDS[role]}</span>
              </button>
              {role === 'program' && (
                <button
                  className="button small"
                  aria-label={`Run this one: ${key}`}
                  onClick={() => choose(key, makeMain)}
                >
                  Run this one
                </button>
              )}
            </li>
          ))}
        </ul>
        <p role="status" className="muted">
          {found.length === 0 && NOTHING_FOUND}
        </p>
      </div>
    </SearchDialog>
  );
}

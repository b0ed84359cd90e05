import type { ReactElement } from 'react';
import { pickToAdd } from '../documents/open-files';
import { addFiles, nameProblem } from '../documents/project-files';
import { revealPlace } from '../store/files';
import './tabs.css';

/** The ways to supply a file that an include asks for. */
export default function MissingFile({ name }: { readonly name: string }): ReactElement {
  const create = (): void => void (addFiles([{ name, text: '' }]) && revealPlace({ file: name, line: 1 }));
  return (
    <div className="missing-file problem-error">
      <button className="button small" onClick={() => pickToAdd(name)}>
        Add {name}…
      </button>
      {!nameProblem(name) && (
        <button className="button small" onClick={create}>
          Create it empty
        </button>
      )}
      <span className="muted">or drop it on the page</span>
    </div>
  );
}

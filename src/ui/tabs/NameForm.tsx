import { type ReactElement, useState } from 'react';
import { folderOf, normalPath } from '../../toolchain';
import { addFiles, currentProject, nameProblem, renameFile } from '../documents/project-files';
import { revealPlace } from '../store/files';
import { TabForm } from './TabForm';

interface NameFormProps {
  /** Absent for a new file. */
  readonly renamed?: string;
  readonly onDone: () => void;
}

/** Beside the main file, and with its extension. */
function freeName(): string {
  const { main } = currentProject();
  const extension = /\.(s|asm|mips|c)$/i.exec(main)?.[0] ?? '.s';
  for (let number = 2; ; number++) {
    const name = `${folderOf(main)}file${number}${extension}`;
    if (!nameProblem(name)) return name;
  }
}

/** Typing replaces the name, and leaves its folder and its extension. */
function selectStem(field: HTMLInputElement): void {
  const start = folderOf(field.value).length;
  const dot = field.value.lastIndexOf('.');
  field.setSelectionRange(start, dot > start ? dot : field.value.length);
}

export function NameForm({ renamed, onDone }: NameFormProps): ReactElement {
  const former = renamed === undefined ? undefined : renamed || currentProject().main;
  const [typed, setTyped] = useState(() => former ?? freeName());
  const [problem, setProblem] = useState<string>();
  const submit = (): void => {
    const found = nameProblem(typed, former);
    setProblem(found);
    if (found) return;
    const name = normalPath(typed.trim());
    if (renamed !== undefined && name !== former) renameFile(renamed, name);
    else if (renamed === undefined && addFiles([{ name, text: '' }])) revealPlace({ file: name, line: 1 });
    onDone();
  };
  const [label, verb] = former === undefined ? ['New file', 'Create'] : [`Rename ${former}`, 'Rename'];
  return (
    <TabForm label={label} verb={verb} problem={problem} onSubmit={submit} onCancel={onDone}>
      <label>
        Name
        <input
          className="field"
          autoFocus
          autoComplete="off"
          spellCheck={false}
          aria-invalid={problem !== undefined}
          value={typed}
          onFocus={({ target }) => selectStem(target)}
          onChange={({ target }) => setTyped(target.value)}
        />
      </label>
    </TabForm>
  );
}

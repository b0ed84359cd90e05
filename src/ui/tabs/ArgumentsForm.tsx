import { type ReactElement, useState } from 'react';
import { changeProject, currentProject } from '../documents/project-files';
import { TabForm } from './TabForm';
import { joinWords, splitWords } from './words';

const FIELDS = [
  { key: 'args', label: 'Arguments', example: 'input.txt "two words"' },
  { key: 'defines', label: 'Macros (-D)', example: 'SIZE=10 DEBUG' },
  { key: 'includeFolders', label: 'Include folders (-I)', example: 'lib' },
] as const;

export function ArgumentsForm({ onDone }: { readonly onDone: () => void }): ReactElement {
  const [typed, setTyped] = useState(() => FIELDS.map(({ key }) => joinWords(currentProject()[key])));
  const [problem, setProblem] = useState<string>();
  const submit = (): void => {
    const lists = typed.map(splitWords);
    const unclosed = FIELDS[lists.indexOf(undefined)];
    if (unclosed) return setProblem(`${unclosed.label}: a quote is not closed.`);
    const [args, defines, includeFolders] = lists.map((list) => (list!.length > 0 ? list : undefined));
    const macros = defines?.flatMap((define) => define.replace(/^-D/, '') || []);
    const wrong = macros?.find((macro) => !/^[A-Za-z_]\w*($|[=(])/.test(macro));
    if (wrong) return setProblem(`A macro is NAME or NAME=VALUE, without spaces around the =. “${wrong}” is neither.`);
    changeProject({ args, defines: macros, includeFolders });
    onDone();
  };
  return (
    <TabForm label="Arguments and macros" verb="Apply" problem={problem} onSubmit={submit} onCancel={onDone}>
      {FIELDS.map(({ key, label, example }, index) => (
        <label key={key} className="file-form-row">
          <span>{label}</span>
          <input
            className="field"
            autoFocus={index === 0}
            autoComplete="off"
            spellCheck={false}
            placeholder={`such as ${example}`}
            value={typed[index]}
            onChange={({ target }) => setTyped(typed.with(index, target.value))}
          />
        </label>
      ))}
    </TabForm>
  );
}

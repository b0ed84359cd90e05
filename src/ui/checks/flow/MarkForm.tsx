import { type ReactElement, useId, useState } from 'react';
import { build, prepareToBuild } from '../../../toolchain';
import { languageOf } from '../../store/language-of';
import { edit } from '../../documents/edit';
import { useNames, usePage } from '../../store/store';

/** Adds the directive to the source, so that links and saved work keep it. Gives the reason if it cannot. */
async function mark(directive: string, location: string): Promise<string | undefined> {
  const { document } = usePage.getState();
  const { source } = document;
  const language = languageOf(source);
  if (language === 'litmus') return 'A litmus file has no place for marks. Open its translation as a program first.';
  if (!/^[\w\s$.:=+,[\]-]+$/.test(location)) return 'Type a label, a register such as 0:$t0, or [ADDRESS].';
  const line = `${directive} ${location.replace(/^\$/, '0:$')}`;
  const marked = `${source}${source.endsWith('\n') ? '' : '\n'}${language === 'c' ? `asm("${line}");` : line}\n`;
  await prepareToBuild(marked, document);
  const problem = build(marked, { ...document, assembly: undefined }).diagnostics.find(
    ({ severity }) => severity === 'error',
  );
  if (problem === undefined && usePage.getState().document.source === source) edit(marked);
  return problem?.message;
}

export function MarkForm(): ReactElement {
  const { labels } = useNames().program;
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const id = useId();
  const submit = async (directive: string): Promise<void> => {
    const refusal = await mark(directive, text.trim());
    setProblem(refusal);
    if (refusal === undefined) setText('');
  };
  return (
    <form
      className="chips"
      onSubmit={(event) => {
        event.preventDefault();
        void submit('.secret');
      }}
    >
      <input
        className="field"
        size={18}
        aria-label="Location to mark"
        placeholder="a label or 0:$t0"
        list={`${id}-labels`}
        aria-invalid={problem !== undefined}
        aria-describedby={id}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <datalist id={`${id}-labels`}>
        {labels
          .filter(({ section }) => section === 'data')
          .slice(0, 200)
          .map(({ name, address }) => (
            <option key={`${name} ${address}`} value={name} />
          ))}
      </datalist>
      <button className="button">Mark secret</button>
      <button className="button" type="button" onClick={() => void submit('.public')}>
        Mark public
      </button>
      <span id={id} role="status" className="bad">
        {problem}
      </span>
    </form>
  );
}

import type { ReactElement, ReactNode } from 'react';

interface TabFormProps {
  readonly label: string;
  readonly verb: string;
  readonly problem: string | undefined;
  readonly onSubmit: () => void;
  readonly onCancel: () => void;
  readonly children: ReactNode;
}

/** A few fields under the tabs. */
export function TabForm({ label, verb, problem, onSubmit, onCancel, children }: TabFormProps): ReactElement {
  return (
    <form
      className="file-form"
      aria-label={label}
      onSubmit={(event) => (event.preventDefault(), onSubmit())}
      onKeyDown={(event) => event.key === 'Escape' && (event.preventDefault(), onCancel())}
    >
      {children}
      <button className="button small primary">{verb}</button>
      <button type="button" className="button small" onClick={onCancel}>
        Cancel
      </button>
      {problem && (
        <p className="bad" role="alert">
          {problem}
        </p>
      )}
    </form>
  );
}

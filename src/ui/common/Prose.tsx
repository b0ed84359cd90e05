import type { ReactElement } from 'react';

interface ProseProps {
  readonly text: string;
  /** Bold words before the text. */
  readonly lead?: string;
  readonly className?: string;
}

/** Text between backticks is code. It all stays text: nothing here is read as markup. */
export function Prose({ text, lead, className }: ProseProps): ReactElement {
  return (
    <p className={className}>
      {lead && <strong>{lead} </strong>}
      {text.split('`').map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}
    </p>
  );
}

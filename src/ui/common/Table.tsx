import type { ReactElement, ReactNode } from 'react';

interface TableProps {
  readonly label?: string;
  readonly className?: string;
  readonly headings: readonly string[];
  /** The last columns' headings, which only screen readers need. */
  readonly unseen?: readonly string[];
  /** The rows. */
  readonly children: ReactNode;
}

export function Table({ label, className = '', headings, unseen = [], children }: TableProps): ReactElement {
  return (
    <table className={`table ${className}`} aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading, index) => (
            <th key={index}>{heading}</th>
          ))}
          {unseen.map((heading) => (
            <th key={heading}>
              <span className="visually-hidden">{heading}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

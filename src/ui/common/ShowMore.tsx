import type { ReactElement } from 'react';

interface ShowMoreProps {
  readonly shown: number;
  readonly total: number;
  readonly onMore: () => void;
}

export function ShowMore({ shown, total, onMore }: ShowMoreProps): ReactElement | null {
  if (shown >= total) return null;
  return (
    <p className="chips explore-note">
      Showing {shown.toLocaleString('en')} of {total.toLocaleString('en')}.
      <button className="button small" onClick={onMore}>
        Show more
      </button>
    </p>
  );
}

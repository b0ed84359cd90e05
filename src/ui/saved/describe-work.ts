import type { Summary } from './work';

const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' });

export const describeWork = ({ edited, steps, savedAt }: Summary): string =>
  `${edited ? 'edited' : `at step ${steps.toLocaleString('en')}`} · ${WHEN.format(savedAt)}`;

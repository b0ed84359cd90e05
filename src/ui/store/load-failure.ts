import type { Notice } from './store';

/** How Chromium, Firefox, Safari and Vite word a download that failed. */
const NOT_DOWNLOADED = /dynamically imported module|module script failed|Unable to preload/i;

/** A browser remembers a module that it failed to fetch, so only a reload tries again. */
export function failureNotice(part: string, error: unknown): Required<Omit<Notice, 'isFleeting'>> {
  const text = NOT_DOWNLOADED.test(String(error))
    ? `${part} could not be downloaded. Check the connection, then reload.`
    : `${part} has failed (${String(error)}).`;
  return { tone: 'error', text, action: { label: 'Reload', perform: () => location.reload() } };
}

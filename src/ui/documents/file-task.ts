import { create } from 'zustand';
import { usePage } from '../store/store';

/** What the user is being asked for, about the program's files. */
export type FileTask = 'new' | 'rename' | 'arguments' | 'list';

export const useFileTask = create<{ readonly task?: FileTask }>(() => ({}));
export const askFor = (task: FileTask | undefined): void => useFileTask.setState({ task });

usePage.subscribe(({ document }, before) => document.id !== before.document.id && askFor(undefined));

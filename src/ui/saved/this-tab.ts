// Which work this tab shows: for itself after a reload, and for other tabs that are about to delete something.
import * as z from 'zod/mini';
import { deleteStored, readStoredJson, writeStored } from '../store/browser-storage';
import { WORK, type Work } from './work';

const SHOWN = 'mips86.shown';
const COPY = 'mips86.copy';
/** `address` is the link that was in the address bar. */
const POINTER = z.object({ key: z.string(), address: z.string() });
const ANSWER_MS = 250;

let shownKey: string | undefined;

export const keyOnShow = (): string | undefined => shownKey;

export function noteShown(key: string, address: string): void {
  shownKey = key;
  if (!writeStored(SHOWN, JSON.stringify({ key, address }), 'sessionStorage')) deleteStored(SHOWN, 'sessionStorage');
}

/** Another tab may change the stored work before this one is back. */
export function keepCopy(work: Work): void {
  if (!writeStored(COPY, JSON.stringify(work), 'sessionStorage')) dropCopy();
}

export const dropCopy = (): void => deleteStored(COPY, 'sessionStorage');

export const shownBefore = (): z.infer<typeof POINTER> | undefined => readStoredJson(SHOWN, POINTER, 'sessionStorage');
export const copyFromBefore = (): Work | undefined => readStoredJson(COPY, WORK, 'sessionStorage');

let channel: BroadcastChannel | undefined;

/** A message is a key, or null to ask for them. Web Locks would do, but plain HTTP has none. */
export function answerOtherTabs(): void {
  channel = new BroadcastChannel('mips86.shown');
  channel.onmessage = ({ data }) => data === null && shownKey && channel?.postMessage(shownKey);
}

export async function keysInOtherTabs(): Promise<Set<string>> {
  const keys = new Set<string>();
  const listen = ({ data }: MessageEvent<string | null>): void => void (data && keys.add(data));
  channel?.addEventListener('message', listen);
  channel?.postMessage(null);
  await new Promise((resolve) => setTimeout(resolve, ANSWER_MS));
  channel?.removeEventListener('message', listen);
  return keys;
}

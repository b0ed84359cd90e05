// Keeps one whole release for use offline. The page itself comes from the network whenever that answers, so nobody is
// held to an old release; all that it loads is named by its contents, so two releases cannot mix.
import { PrecacheController, type PrecacheEntry } from 'workbox-precaching';
import type { WorkerScope } from './worker-scope';

/** Filled in by scripts/offline-plugin.ts. */
declare const FILES: PrecacheEntry[];
declare const self: WorkerScope;

const TIMEOUT_MS = 4000;
const { scope } = self.registration;

const release = new PrecacheController();
release.addToCacheList(FILES);

async function newestOrKept(request: Request, file: string): Promise<Response> {
  const newest = fetch(request, { cache: 'no-cache' });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, TIMEOUT_MS));
  const answer = await Promise.race([newest, late]).catch(() => undefined);
  if (answer && answer.status < 500) return answer;
  return (await release.matchPrecache(file).catch(() => undefined)) ?? newest;
}

/** It also finds the assets of a newer release, whose worker has stored them and waits to take over. */
async function keptOrFetched(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
}

/** Taking over deletes the old release, so it must wait while a tab might still need that. */
async function takeOverIfSafe(scriptOfSender: string): Promise<void> {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const isAlone = windows.filter(({ url }) => url.startsWith(scope)).length === 1;
  if (isAlone && release.getCacheKeyForURL(scriptOfSender)) await self.skipWaiting();
}

self.addEventListener('install', (event) => void release.install(event));
self.addEventListener('activate', (event) => event.waitUntil(release.activate(event).then(() => self.clients.claim())));
self.addEventListener('message', (event) => event.waitUntil(takeOverIfSafe(String(event.data))));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const file = request.url.slice(scope.length).replace(/[?#].*/, '') || 'index.html';
  if (file.startsWith('assets/')) event.respondWith(keptOrFetched(request));
  else if (release.getCacheKeyForURL(file)) event.respondWith(newestOrKept(request, file));
});

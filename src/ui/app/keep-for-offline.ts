/** Long enough for the first step and the editor to have had the network to themselves. */
const DELAY_MS = 3000;

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('service-worker.js');
  // This script's URL has a hash, from which a waiting service worker sees whether the tab runs its release.
  const introduce = (): void => registration.waiting?.postMessage(import.meta.url);
  const follow = (): void => registration.installing?.addEventListener('statechange', introduce);
  registration.addEventListener('updatefound', follow);
  follow();
  introduce();
}

/** Where service workers are missing or refused, as over plain HTTP, the page works as before but only online. */
export function keepForOffline(): void {
  addEventListener('load', () => setTimeout(() => void register().catch(() => undefined), DELAY_MS));
}

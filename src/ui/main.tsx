import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './styles/index.css';
import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/App';
import { Boundary } from './common/Boundary';
import { keepForOffline } from './app/keep-for-offline';
import { listenForDroppedFiles, listenForKeys, listenForSave } from './app/page-input';
import { watchStepsAhead } from './store/assistance';
import { keepWorkSaved } from './saved/autosave';
import { keepAddressTruthful } from './documents/address-bar';
import { EMBEDDED } from './store/embedding';
import { restoreRadix } from './store/radix';
import { startWork } from './documents/start-work';
import { followTheme } from './store/theme';

const Embed = lazy(() => import('./embed/Embed'));

followTheme();
restoreRadix();
watchStepsAhead();
listenForKeys();
listenForSave();
listenForDroppedFiles();
// An embed stores nothing in the browser, and a reload brings back the state that its author chose.
if (!EMBEDDED) {
  keepAddressTruthful();
  keepWorkSaved();
  if (import.meta.env.PROD) keepForOffline();
}
void startWork();
createRoot(document.getElementById('root')!).render(
  <Boundary>
    <Suspense>{EMBEDDED ? <Embed /> : <App />}</Suspense>
  </Boundary>,
);

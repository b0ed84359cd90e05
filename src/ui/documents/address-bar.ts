import { decodeLink, type Scenario } from '../../debugger';
import { currentScenario } from '../store/current-scenario';
import { usePage } from '../store/store';

function linkedScenario(): Scenario | undefined {
  try {
    return decodeLink(location.hash);
  } catch {
    return undefined;
  }
}

/** Takes a link out of the address bar once the page shows something else, so that a reload does not undo later work. */
export function keepAddressTruthful(): void {
  usePage.subscribe((state, before) => {
    if (location.hash === '' || (state.document === before.document && state.schedule === before.schedule)) return;
    const linked = linkedScenario();
    const shown = currentScenario();
    const atStart = before.document !== state.document || !state.situation?.canGoBack;
    const atLinkedState = linked?.fresh ? atStart : linked?.position === shown.position;
    if (linked?.source === shown.source && atLinkedState && !state.document.edited) return;
    history.replaceState(null, '', location.pathname + location.search);
  });
}

import { type ReactElement, useSyncExternalStore } from 'react';
import { Header } from '../header/Header';
import './app.css';
import { Panes } from './Panes';

/** For each place, what takes the focus: the first of these that is there and can. */
const PLACES = {
  'the next steps': ['.options button', '.options', '.code-toolbar button', '.problems button'],
  'the machine': ['#machine'],
  'the program': ['.source-pane'],
};

function focusFirst(selectors: readonly string[]): void {
  for (const selector of selectors) {
    const element = document.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element === document.activeElement) return;
  }
}

/** Buttons, because the address's fragment is taken by links to programs. */
function SkipLinks(): ReactElement {
  return (
    <nav className="skip-links" aria-label="Skip">
      {Object.entries(PLACES).map(([place, selectors]) => (
        <button key={place} className="button" onClick={() => focusFirst(selectors)}>
          Skip to {place}
        </button>
      ))}
    </nav>
  );
}

const narrow = matchMedia('(max-width: 899px)');

function onWidthChange(listener: () => void): () => void {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

export function App(): ReactElement {
  const stacked = useSyncExternalStore(onWidthChange, () => narrow.matches);
  return (
    <div className={stacked ? 'app app-stacked' : 'app'}>
      <SkipLinks />
      <Header />
      <Panes />
    </div>
  );
}

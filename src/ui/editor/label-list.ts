import type { monaco } from './monaco';

/** Monaco gives the rows of its list of labels an `aria-level`, which ARIA does not allow on an option. */
export function mendLabelList(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const container = editor.getContainerDomNode();
  const strip = (): void =>
    container.querySelectorAll('[role=option][aria-level]').forEach((row) => row.removeAttribute('aria-level'));
  const observer = new MutationObserver(strip);
  const watch = ({ target }: FocusEvent): void => {
    const list = (target as Element).closest('.quick-input-widget');
    if (list === null) return;
    observer.observe(list, { subtree: true, childList: true, attributeFilter: ['aria-level'] });
    strip();
  };
  container.addEventListener('focusin', watch);
  return () => {
    container.removeEventListener('focusin', watch);
    observer.disconnect();
  };
}

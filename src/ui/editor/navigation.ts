// Go to a name's definition (Ctrl+click, F12), and pick a label from a list (Ctrl+Shift+O).
import { type Definition, definitionOf, definitionsIn, nameAt } from '../../toolchain';
import { usePage } from '../store/store';
import { currentProgram } from './editor-parts';
import { GENERATED_SCHEME, monaco } from './monaco';
import { languageOf } from '../store/language-of';

type Model = monaco.editor.ITextModel;

/** In C and litmus files only the build knows the names, and it gives their lines. */
function builtLabels(model: Model): Definition[] {
  return (currentProgram()?.labels ?? []).flatMap(({ name, file, line }) => {
    const text = line >= 1 && line <= model.getLineCount() ? model.getLineContent(line) : '';
    const word = [...text.matchAll(/[\w$]+/g)].find(([each]) => each === name);
    return word ? { name, kind: 'label', file, line, column: word.index + 1, length: name.length } : [];
  });
}

let scanned: { readonly version: string; readonly definitions: Definition[] } | undefined;

function definitionsOf(model: Model): readonly Definition[] {
  const isAssembly =
    model.uri.scheme === GENERATED_SCHEME || languageOf(usePage.getState().document.source) === 'assembly';
  if (!isAssembly) return builtLabels(model);
  const version = `${model.id} ${model.getVersionId()}`;
  if (scanned?.version !== version) scanned = { version, definitions: definitionsIn(model.getLinesContent()) };
  return scanned.definitions;
}

/** Scanning a longer text whenever a word is begun would slow the typing. */
const MOST_LINES_RESCANNED = 5000;
const MOST_NAMES = 500;

export function namesToComplete(model: Model, typed: string): Set<string> {
  const isScanned =
    languageOf(usePage.getState().document.source) === 'assembly' && model.getLineCount() <= MOST_LINES_RESCANNED;
  const known = isScanned ? definitionsOf(model) : (usePage.getState().loaded?.names.program.labels ?? []);
  const names = known.map(({ name }) => name).filter((name) => !/^\d/.test(name));
  return new Set(
    names.length > MOST_NAMES ? names.filter((name) => name.startsWith(typed)).slice(0, MOST_NAMES) : names,
  );
}

export function definitionAt(model: Model, { lineNumber, column }: monaco.Position): Definition | undefined {
  const use = nameAt(model.getLineContent(lineNumber), lineNumber, column);
  return use && definitionOf(use, definitionsOf(model));
}

const rangeOf = ({ line, column, length }: Definition): monaco.Range =>
  new monaco.Range(line, column, line, column + length);

monaco.languages.registerDefinitionProvider('*', {
  provideDefinition(model, position) {
    const definition = definitionAt(model, position);
    return definition && { uri: model.uri, range: rangeOf(definition) };
  },
});

const { Function, Constant, Module } = monaco.languages.SymbolKind;
const SYMBOL_KINDS = { label: Function, constant: Constant, macro: Module };

monaco.languages.registerDocumentSymbolProvider('*', {
  provideDocumentSymbols: (model) =>
    definitionsOf(model)
      .filter(({ name }) => !/^\d/.test(name))
      .map((definition) => ({
        name: definition.name,
        detail: '',
        kind: SYMBOL_KINDS[definition.kind],
        tags: [],
        range: rangeOf(definition),
        selectionRange: rangeOf(definition),
      })),
});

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

// Go to a name's definition (Ctrl+click, F12), and pick a label from a list (Ctrl+Shift+O).
import { type Definition, definitionOf, definitionsIn, nameAt, splitLines } from '../../toolchain';
import { fileLanguageOf, partsOfProgram } from '../documents/file-roles';
import { fileIn, fileKey, MAIN, revealPlace } from '../store/files';
import { usePage } from '../store/store';
import { currentProgram } from './editor-parts';
import { keyOf, openFileOf } from './file-models';
import { monaco } from './monaco';

type Model = monaco.editor.ITextModel;

/** In C and litmus files only the build knows the names, and it gives their lines. */
function builtLabels(file: string, lines: readonly string[]): Definition[] {
  return (currentProgram()?.labels ?? []).flatMap(({ name, line, ...label }) => {
    const text = (fileKey(label.file) === file && lines[line - 1]) || '';
    const word = [...text.matchAll(/[\w$]+/g)].find(([each]) => each === name);
    return word ? { name, kind: 'label', file, line, column: word.index + 1, length: name.length } : [];
  });
}

/** By file. Each definition's `file` is what the page calls it. */
const scanned = new Map<string, { readonly text: string; readonly definitions: Definition[] }>();

function definitionsInFile(file: string): readonly Definition[] {
  const text = fileIn(usePage.getState().document, file)?.text ?? '';
  const language = fileLanguageOf(file);
  if (language !== 'assembly') return language === 'text' ? [] : builtLabels(file, splitLines(text));
  if (scanned.get(file)?.text !== text)
    scanned.set(file, { text, definitions: definitionsIn(splitLines(text)).map((each) => ({ ...each, file })) });
  return scanned.get(file)!.definitions;
}

/** A model that is no file holds the compiler's assembly. */
function definitionsOf(model: Model): readonly Definition[] {
  const key = keyOf(model);
  return key === undefined ? definitionsIn(model.getLinesContent()) : definitionsInFile(key);
}

/** Those of the other files that make up the program with this one. */
function definitionsElsewhere(model: Model): Definition[] {
  const [key, parts] = [keyOf(model), partsOfProgram()];
  if (key === undefined || !parts.includes(key)) return [];
  return parts
    .flatMap((other) => (other === key ? [] : definitionsInFile(other)))
    .filter(({ name, within }) => !within && !/^\d/.test(name));
}

/** Scanning a longer text whenever a word is begun would slow the typing. */
const MOST_LINES_RESCANNED = 5000;
const MOST_NAMES = 500;

export function namesToComplete(model: Model, typed: string): Set<string> {
  const isScanned = fileLanguageOf(keyOf(model) ?? MAIN) === 'assembly' && model.getLineCount() <= MOST_LINES_RESCANNED;
  const known = isScanned
    ? [...definitionsOf(model), ...definitionsElsewhere(model)]
    : (usePage.getState().loaded?.names.program.labels ?? []);
  const names = known.map(({ name }) => name).filter((name) => !/^\d/.test(name));
  return new Set(
    names.length > MOST_NAMES ? names.filter((name) => name.startsWith(typed)).slice(0, MOST_NAMES) : names,
  );
}

export function definitionAt(model: Model, { lineNumber, column }: monaco.Position): Definition | undefined {
  const use = nameAt(model.getLineContent(lineNumber), lineNumber, column);
  if (use === undefined) return undefined;
  return definitionOf(use, definitionsOf(model)) ?? definitionsElsewhere(model).find(({ name }) => name === use.text);
}

const rangeOf = ({ line, column, length }: Definition): monaco.Range =>
  new monaco.Range(line, column, line, column + length);

monaco.languages.registerDefinitionProvider('*', {
  provideDefinition(model, position) {
    const definition = definitionAt(model, position);
    if (definition === undefined) return undefined;
    const home = keyOf(model) === undefined ? model : openFileOf(definition.file).model;
    return { uri: home.uri, range: rangeOf(definition) };
  },
});

// Monaco asks this when a definition is in another model than the editor's.
monaco.editor.registerEditorOpener({
  openCodeEditor(editor, uri, target) {
    const model = monaco.editor.getModel(uri);
    const file = keyOf(model);
    if (file === undefined || target === undefined || model === editor.getModel()) return false;
    const { lineNumber, column } = 'lineNumber' in target ? target : monaco.Range.getStartPosition(target);
    revealPlace({ file, line: lineNumber, column });
    return true;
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

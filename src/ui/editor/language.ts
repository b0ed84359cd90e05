// Highlighting, hover help and completion, all from the tables that the assembler uses.
import { C_LANGUAGE, LANGUAGE, monaco } from './monaco';
import { namesToComplete } from './navigation';
import { serviceCompletions, serviceHelp } from './service-help';
import { useVocabulary } from './vocabulary';

monaco.languages.register({ id: LANGUAGE });
monaco.languages.register({ id: C_LANGUAGE });

monaco.languages.setLanguageConfiguration(LANGUAGE, {
  comments: { lineComment: '#' },
  onEnterRules: [{ beforeText: /^[^\s#]+:\s*$/, action: { indentAction: monaco.languages.IndentAction.Indent } }],
  wordPattern: /[.$%]?[\w\p{L}][\w.$\p{L}\p{M}]*|[.$]/gu,
});

const GRAMMAR: monaco.languages.IMonarchLanguage = {
  ignoreCase: true,
  unicode: true,
  tokenizer: {
    root: [
      [/(?:#|\/\/).*/, 'comment'],
      [/\/\*/, 'comment', '@blockComment'],
      [/\(\*/, 'comment', '@litmusComment'],
      [/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.\w*)'/, 'string'],
      [/[“”„](?:[^“”"\\]|\\.)*[“”"]?|[‘’].[‘’']/, 'string'],
      [/[_.$\p{L}][\w.$\p{L}\p{M}]*(?=:)/u, 'label'],
      [/[$%]\w+/, 'register'],
      [/\.[a-z][\w.]*/, 'directive'],
      [/\d+\.\d*(?:e[-+]?\d+)?|\d\w*/, 'number'],
      [/[_\p{L}][\w.$\p{L}\p{M}]*/u, { cases: { '@mnemonics': 'mnemonic', '@default': '' } }],
    ],
    blockComment: [
      [/\*\//, 'comment', '@pop'],
      [/[^*]+|\*/, 'comment'],
    ],
    litmusComment: [
      [/\(\*/, 'comment', '@push'],
      [/\*\)/, 'comment', '@pop'],
      [/./, 'comment'],
    ],
  },
};

const colour = (): monaco.IDisposable =>
  monaco.languages.setMonarchTokensProvider(LANGUAGE, {
    ...GRAMMAR,
    mnemonics: [...useVocabulary.getState().words.keys()],
  });

colour();
useVocabulary.subscribe(colour);

const inComment = (model: monaco.editor.ITextModel, { lineNumber, column }: monaco.Position): boolean =>
  /^(?:[^#"]|"[^"]*")*(#|\/\/|"[^"]*$)/.test(model.getLineContent(lineNumber).slice(0, Math.min(column - 1, 500)));

/** Plain text as Markdown. */
export const escaped = (text: string): string => text.replace(/[*_<>[\]\\]/g, '\\$&');

export function assemblyHover(
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): monaco.languages.Hover | undefined {
  const word = model.getWordAtPosition(position);
  if (word === null || inComment(model, position)) return undefined;
  const entry = useVocabulary.getState().words.get(word.word.toLowerCase());
  const service = serviceHelp(model, position.lineNumber, word);
  const texts = [
    ...(entry ? [`\`${entry.syntax.trim()}\``, escaped(entry.help)] : []),
    ...(service ? [escaped(service)] : []),
  ];
  return texts.length > 0 ? { contents: texts.map((value) => ({ value })) } : undefined;
}

export function assemblyCompletions(
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): monaco.languages.CompletionList {
  if (inComment(model, position)) return { suggestions: [] };
  const { word, startColumn, endColumn } = model.getWordUntilPosition(position);
  const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, endColumn);
  const { Keyword, Variable, Reference } = monaco.languages.CompletionItemKind;
  const item = (
    label: string,
    kind: monaco.languages.CompletionItemKind,
    detail?: string,
    documentation?: string,
  ): monaco.languages.CompletionItem => ({ label, kind, detail, documentation, insertText: label, range });
  const { words, registers } = useVocabulary.getState();
  const services = serviceCompletions(model, range);
  const suggestions = [
    ...(services.length > 0
      ? services
      : [...words.values()].map(({ name, syntax, help }) => item(name, Keyword, syntax, help))),
    ...registers.map((name) => item(name, Variable)),
    ...[...namesToComplete(model, word)].map((name) => item(name, Reference)),
  ];
  // After a whole word, Tab must be a tab. `incomplete` has Monaco ask again at each key.
  const isWhole = suggestions.some(({ insertText }) => insertText === word || insertText === word.toLowerCase());
  return { suggestions: isWhole ? [] : suggestions, incomplete: true };
}

monaco.languages.registerHoverProvider(LANGUAGE, { provideHover: assemblyHover });
monaco.languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems: assemblyCompletions });

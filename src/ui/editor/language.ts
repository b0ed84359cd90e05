// Highlighting, hover help and completion, all from the tables that the assembler uses.
import { GPR_NAMES, MIPS86 } from '../../machine';
import { DIRECTIVES, PSEUDO_INSTRUCTIONS, type VocabularyEntry } from '../../toolchain';
import { C_LANGUAGE, LANGUAGE, monaco } from './monaco';
import { namesToComplete } from './navigation';

const OPERAND_TEXT: Readonly<Record<string, string>> = {
  simm: 'imm',
  uimm: 'imm',
  address: 'imm(rs)',
  branch: 'label',
  jump: 'label',
};

const VOCABULARY = new Map<string, VocabularyEntry>(
  [
    ...DIRECTIVES,
    ...PSEUDO_INSTRUCTIONS,
    ...MIPS86.isa.all.map(({ name, operands, help }) => ({
      name,
      help,
      syntax: `${name} ${operands.map((operand) => OPERAND_TEXT[operand] ?? operand).join(', ')}`,
    })),
  ].map((entry) => [entry.name, entry]),
);

monaco.languages.register({ id: LANGUAGE });
monaco.languages.register({ id: C_LANGUAGE });

monaco.languages.setLanguageConfiguration(LANGUAGE, {
  comments: { lineComment: '#' },
  onEnterRules: [{ beforeText: /^[^\s#]+:\s*$/, action: { indentAction: monaco.languages.IndentAction.Indent } }],
  wordPattern: /[.$%]?[\w\p{L}][\w.$\p{L}\p{M}]*|[.$]/gu,
});

monaco.languages.setMonarchTokensProvider(LANGUAGE, {
  ignoreCase: true,
  unicode: true,
  mnemonics: [...VOCABULARY.keys()],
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
      [/\d\w*/, 'number'],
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
});

const inComment = (model: monaco.editor.ITextModel, { lineNumber, column }: monaco.Position): boolean =>
  /^(?:[^#"]|"[^"]*")*(#|\/\/|"[^"]*$)/.test(model.getLineContent(lineNumber).slice(0, Math.min(column - 1, 500)));

/** Plain text as Markdown. */
export const escaped = (text: string): string => text.replace(/[*_<>[\]\\]/g, '\\$&');

export function assemblyHover(
  model: monaco.editor.ITextModel,
  position: monaco.Position,
): monaco.languages.Hover | undefined {
  const entry = VOCABULARY.get(model.getWordAtPosition(position)?.word.toLowerCase() ?? '');
  if (entry === undefined || inComment(model, position)) return undefined;
  return {
    contents: [{ value: `\`${entry.syntax.trim()}\`` }, { value: escaped(entry.help) }],
  };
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
  const suggestions = [
    ...[...VOCABULARY.values()].map(({ name, syntax, help }) => item(name, Keyword, syntax, help)),
    ...GPR_NAMES.map((name) => item(`$${name}`, Variable)),
    ...[...namesToComplete(model, word)].map((name) => item(name, Reference)),
  ];
  // After a whole word, Tab must be a tab. `incomplete` has Monaco ask again at each key.
  const isWhole = suggestions.some(({ insertText }) => insertText === word || insertText === word.toLowerCase());
  return { suggestions: isWhole ? [] : suggestions, incomplete: true };
}

monaco.languages.registerHoverProvider(LANGUAGE, { provideHover: assemblyHover });
monaco.languages.registerCompletionItemProvider(LANGUAGE, { provideCompletionItems: assemblyCompletions });

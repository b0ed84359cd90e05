import { KEYWORDS, REFUSED_KEYWORDS, type VocabularyEntry } from '../../../toolchain';
import { assemblyCompletions } from '../language';
import { C_LANGUAGE, monaco } from '../monaco';
import { usePage } from '../../store/store';
import { codeOf, contextAfter, namesIn } from './text-context';
import { HEADER_NAMES, includedBy, INTRINSICS, PRAGMAS, PREPROCESSOR_WORDS } from './vocabulary';

const { Keyword, Function, Variable, Field, File } = monaco.languages.CompletionItemKind;

type Offer = Partial<VocabularyEntry> & { readonly name: string; readonly kind: monaco.languages.CompletionItemKind };

/** Scanning a longer text at each key would slow the typing. */
const MOST_CHARACTERS = 200_000;

const offers = (kind: Offer['kind'], entries: Iterable<string | Omit<Offer, 'kind'>>): Offer[] =>
  Array.from(entries, (entry) => ({ kind, ...(typeof entry === 'string' ? { name: entry } : entry) }));

/** Names come from the text, since a line that is half typed does not build. The last build adds their types. */
function offersFor(line: string, otherText: string): Offer[] {
  const info = usePage.getState().loaded?.names.program.c;
  const typed = (variables: readonly { name: string; type: number }[] = []): Omit<Offer, 'kind'>[] =>
    variables.map(({ name, type }) => ({ name, syntax: info!.types[type]!.name }));
  if (/^\s*#\s*$/.test(line)) return offers(Keyword, [...PREPROCESSOR_WORDS, 'pragma mips86']);
  if (/^\s*#\s*include\s*<$/.test(line)) return offers(File, HEADER_NAMES);
  if (/^\s*#\s*pragma\s+$/.test(line)) return offers(Keyword, ['mips86']);
  if (/^\s*#\s*pragma\s+mips86\s+$/.test(line)) return offers(Keyword, PRAGMAS.values());
  if (/^\s*#\s*include/.test(line)) return [];
  if (/(\.|->)\s*$/.test(line))
    return offers(Field, typed(info?.types.flatMap((type) => ('fields' in type ? type.fields : [])))).filter(
      ({ name }) => name,
    );
  const written = new Set(
    namesIn(codeOf(otherText).replace(/^[ \t]*#[ \t]*(include|pragma).*|^[ \t]*#[ \t]*\w+/gm, '')),
  );
  const variables = typed(info && [...info.functions.flatMap(({ locals }) => locals), ...info.globals]);
  // Of offers with one name, the last is kept.
  return [
    ...offers(Variable, written),
    ...offers(Function, includedBy(otherText)),
    ...offers(Function, INTRINSICS.values()),
    ...offers(Keyword, KEYWORDS),
    ...offers(
      Variable,
      variables.filter(({ name }) => written.has(name)),
    ),
  ].filter(({ name }) => !REFUSED_KEYWORDS.has(name));
}

monaco.languages.registerCompletionItemProvider(C_LANGUAGE, {
  triggerCharacters: ['#', '.', '>', '<'],
  provideCompletionItems(model, position, { triggerCharacter }) {
    const { word, startColumn, endColumn } = model.getWordUntilPosition(position);
    const line = model.getLineContent(position.lineNumber).slice(0, startColumn - 1);
    const isWanted = triggerCharacter === undefined || /(^\s*#|[\w)\]]\.|->|include\s*<)$/.test(line);
    if (!isWanted || /^\d/.test(word) || model.getValueLength() > MOST_CHARACTERS) return { suggestions: [] };
    const text = model.getValue();
    const end = model.getOffsetAt(position);
    const before = text.slice(0, end - word.length);
    const context = contextAfter(before);
    if (context === 'prose') return { suggestions: [] };
    if (context === 'assembly' && !/^\s*#\s*$/.test(line))
      return triggerCharacter ? { suggestions: [] } : assemblyCompletions(model, position);
    const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, endColumn);
    const found = new Map(offersFor(line, before + text.slice(end)).map((offer) => [offer.name, offer]));
    const suggestions = [...found.values()].map(({ name, kind, syntax, help }) => ({
      label: name,
      kind,
      detail: syntax,
      documentation: help,
      insertText: kind === File && text[end] !== '>' ? `${name}>` : name,
      range,
    }));
    // After a whole word, Tab must be a tab. `incomplete` has Monaco ask again at each key.
    return { suggestions: found.has(word) ? [] : suggestions, incomplete: true };
  },
});

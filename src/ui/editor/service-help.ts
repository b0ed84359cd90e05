// What the number in $v0 asks of `syscall`.
import { type Platform, registerName } from '../../machine';
import { monaco } from './monaco';
import { useVocabulary } from './vocabulary';

type Model = monaco.editor.ITextModel;
type Service = NonNullable<ReturnType<Platform['services']['get']>>;

const SETS_V0 = String.raw`\b(?:li\s+\$v0|(?:addiu?|ori)\s+\$v0[\s,]+\$(?:zero|0))[\s,]+`;
const BEFORE_NUMBER = new RegExp(`${SETS_V0}$`, 'i');
const NUMBER_SET = new RegExp(`${SETS_V0}(0x[\\da-f]+|\\d+)\\s*$`, 'i');
/** After one of these, $v0 may hold anything. */
const ENDS_STRAIGHT_CODE = /^\s*(j|jalr?|jr|b|syscall)\b|^\s*\w+\s+\$v0\b/i;
const MOST_LINES_APART = 8;

const codeOn = (model: Model, line: number): string =>
  line < 1 || line > model.getLineCount() ? '' : model.getLineContent(line).slice(0, 200).replace(/#.*/, '');

const textBefore = (model: Model, line: number, column: number): string => codeOn(model, line).slice(0, column - 1);

function registersOf({ reads, writes }: Service): string {
  const names = (ids: readonly number[]): string => ids.map(registerName).join(', ');
  return [reads.length > 0 && `It reads ${names(reads)}.`, writes.length > 0 && `It sets ${names(writes)}.`]
    .filter(Boolean)
    .join(' ');
}

/** The number that the lines just above a `syscall` put into $v0. */
function numberAbove(model: Model, line: number): number | undefined {
  for (let above = line - 1; above >= line - MOST_LINES_APART; above--) {
    const code = codeOn(model, above);
    if (codeOn(model, above + 1).includes(':')) return undefined;
    if (NUMBER_SET.test(code)) return Number(NUMBER_SET.exec(code)![1]);
    if (ENDS_STRAIGHT_CODE.test(code)) return undefined;
  }
  return undefined;
}

/** A number in $v0 may as well be what a function returns. */
function isCalledBelow(model: Model, line: number): boolean {
  for (let below = line + 1; below <= line + MOST_LINES_APART; below++) {
    const code = codeOn(model, below);
    if (ENDS_STRAIGHT_CODE.test(code)) return /^\s*syscall/i.test(code);
  }
  return false;
}

/** For a `syscall`, or the number that chooses its service. */
export function serviceHelp(
  model: Model,
  line: number,
  { word, startColumn }: monaco.editor.IWordAtPosition,
): string | undefined {
  const isChoice = BEFORE_NUMBER.test(textBefore(model, line, startColumn)) && isCalledBelow(model, line);
  const number = isChoice ? Number(word) : /^syscall$/i.test(word) ? numberAbove(model, line) : undefined;
  const service = useVocabulary.getState().services.get(number ?? NaN);
  return service && `Service ${number}: ${service.name}. ${registersOf(service)}`;
}

/** After `li $v0,` a service can be found by a word of its name, and gives its number. */
export function serviceCompletions(model: Model, range: monaco.Range): monaco.languages.CompletionItem[] {
  if (!BEFORE_NUMBER.test(textBefore(model, range.startLineNumber, range.startColumn))) return [];
  return [...useVocabulary.getState().services].map(([number, service]) => ({
    label: `${number} ${service.name}`,
    kind: monaco.languages.CompletionItemKind.Constant,
    documentation: registersOf(service),
    insertText: String(number),
    sortText: ` ${String(number).padStart(4, '0')}`,
    range,
  }));
}

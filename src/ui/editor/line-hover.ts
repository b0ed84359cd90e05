// What a line became and where a label is, on hover. It is also the text form of the machine code rows.
import { hexDigits } from '../../toolchain';
import { currentProject } from '../documents/project-files';
import { fileKey } from '../store/files';
import { currentProgram } from './editor-parts';
import { keyOf } from './file-models';
import { escaped } from './language';
import { LANGUAGE, monaco } from './monaco';
import { codeOfLine } from './machine-code';
import { definitionAt } from './navigation';

/** Only a mnemonic or a macro's name, so that the code does not get in the way all along the line. */
const BEFORE_HEAD = /(^|[:;|]|\*\/)\s*$/;

function labelHelp(model: monaco.editor.ITextModel, position: monaco.Position): string | undefined {
  const definition = definitionAt(model, position);
  if (definition === undefined) return undefined;
  const { name, kind, file, line } = definition;
  const label = currentProgram()?.labels.find(
    (each) => each.name === name && each.line === line && fileKey(each.file) === file,
  );
  const place = label ? ` at 0x${hexDigits(label.address)}` : '';
  const elsewhere = file === keyOf(model) ? '' : ` of ${escaped(file || currentProject().main)}`;
  return `A ${kind}${place}, defined on line ${line}${elsewhere}. Ctrl+click or F12 goes there.`;
}

function codeHelp(model: monaco.editor.ITextModel, position: monaco.Position): string | undefined {
  const program = currentProgram();
  const code = program && codeOfLine(program, keyOf(model)!, position.lineNumber);
  const word = model.getWordAtPosition(position);
  if (code === undefined || word === null) return undefined;
  const text = model.getLineContent(position.lineNumber);
  const before = text.slice(0, word.startColumn - 1);
  if (!BEFORE_HEAD.test(before.slice(-200)) || /#|\/\//.test(before) || text[word.endColumn - 1] === ':')
    return undefined;
  const rows = code.words.map(({ address, word, text }) => `${hexDigits(address)}  ${hexDigits(word)}  ${text}`);
  if (code.omitted > 0) rows.push(`# and ${code.omitted} more words`);
  return ['```mips86', ...rows, '```'].join('\n');
}

// The editor's own model: C has a hover of its own, and the lines of generated assembly are not the program's.
monaco.languages.registerHoverProvider(
  { language: LANGUAGE, scheme: 'inmemory' },
  {
    provideHover: (model, position) => ({
      contents: [labelHelp(model, position), codeHelp(model, position)].flatMap((value) => (value ? { value } : [])),
    }),
  },
);

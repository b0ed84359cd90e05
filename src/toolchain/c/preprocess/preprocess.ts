// Obeys the `#` lines. What is left is the tokens that the parser reads, with one for each `#pragma mips86`.
import { type Diagnostics, errors, FatalError, fileStart, missingFile, type Span } from '../../diagnostics';
import { IncludeStack } from '../../project/include-stack';
import type { Sources } from '../../project/project';
import { didYouMean } from '../../suggest';
import { quote } from '../../wording';
import { HEADERS, PREDEFINED } from '../library/headers';
import { REFUSED_HEADERS } from '../library/missing';
import { MAX_TOKENS } from '../limits';
import { holds } from './if-expression';
import { tokenize } from './lexer';
import { bytesOf } from './literals';
import { Macros } from './macros';
import { is, placedAt, spell, type Token } from './token';

const DIRECTIVES = 'define undef include if ifdef ifndef elif else endif error warning pragma line asm endasm'.split(
  ' ',
);

interface Group {
  readonly at: Token;
  isActive: boolean;
  /** An earlier branch was taken, or the whole group is inside one that is not. */
  isDecided: boolean;
  hasElse: boolean;
}

/** The lines between `#asm` and `#endasm` become the strings of an `asm(...)`, once their macros are expanded. */
function assemblyStrings(tokens: readonly Token[], macros: Macros): Token[] {
  const lines: Token[][] = [];
  let inComment = false;
  for (const token of tokens) {
    if (token.startsLine || lines.length === 0) lines.push([]);
    inComment = is(token, '#') || (inComment && !token.startsLine);
    if (!inComment) lines.at(-1)!.push(token);
  }
  return lines
    .filter((line) => line.length > 0)
    .map((line) => {
      const [first, last] = [line[0]!, line.at(-1)!];
      const words = macros
        .expand(line)
        .map((word) => (word.kind === 'number' ? { ...word, text: word.text.replace(/[ul]+$/i, '') } : word));
      const length = last.line === first.line ? last.column + last.length - first.column : first.length;
      return { ...first, kind: 'string', text: `"${spell(words).replace(/[\\"]/g, '\\$&')}\\n"`, length };
    });
}

class Preprocessor {
  readonly output: Token[] = [];
  private readonly macros: Macros;
  private readonly groups: Group[] = [];
  private readonly included = new Set<string>();
  private openAsm?: Token;

  /** The project's files that have said `#pragma once`. */
  private readonly once = new Set<string>();
  private readonly stack?: IncludeStack;

  constructor(
    private readonly diagnostics: Diagnostics,
    private readonly sources?: Sources,
  ) {
    this.macros = new Macros(diagnostics);
    this.stack = sources && new IncludeStack(sources);
  }

  /** One of the project's files. `at` is where it is included. */
  readFile(name: string, at: Span): void {
    const { lineShift } = this.macros;
    this.enter(name, 0);
    this.stack!.read(name, at, (lines) => this.read(tokensOf(lines, name)));
    this.enter(at.file, lineShift);
    if (this.output.length > MAX_TOKENS)
      throw new FatalError('limit', at, `A C file may have ${MAX_TOKENS} tokens, with those that it includes.`);
  }

  private enter(file: string, lineShift: number): void {
    this.macros.lineShift = lineShift;
    if (file) this.read(tokenize([`#define __FILE__ ${JSON.stringify(file)}`]));
  }

  private get isActive(): boolean {
    return this.groups.at(-1)?.isActive ?? true;
  }

  read(tokens: readonly Token[]): void {
    const depth = this.groups.length;
    const isDirective = (token: Token): boolean => token.startsLine && is(token, '#');
    for (let start = 0, end = 1; start < tokens.length; start = end++) {
      const directive = isDirective(tokens[start]!);
      while (end < tokens.length && !(directive ? tokens[end]!.startsLine : isDirective(tokens[end]!))) end++;
      const [, name, ...rest] = directive ? tokens.slice(start, end) : [];
      if (name) this.diagnostics.attempt(() => this.obey(name, rest));
      else if (!directive && this.isActive) {
        const text = tokens.slice(start, end);
        this.emit(this.openAsm ? assemblyStrings(text, this.macros) : this.macros.expand(text));
      }
    }
    if (this.openAsm) throw new FatalError('unmatched', this.openAsm, 'This #asm has no #endasm.');
    if (this.groups.length > depth)
      throw new FatalError('unmatched', this.groups.at(-1)!.at, 'This #if has no #endif.');
  }

  private emit(tokens: readonly Token[]): void {
    for (let index = 0; index < tokens.length; index++) {
      const [token, text] = [tokens[index]!, tokens[index + 2]];
      if (is(token, '_Pragma') && is(tokens[index + 1], '(') && text?.kind === 'string' && is(tokens[index + 3], ')')) {
        this.diagnostics.attempt(() => {
          const words = tokenize([new TextDecoder().decode(Uint8Array.from(bytesOf(text)))]);
          this.pragma(words.map((word) => placedAt(word, token)));
        });
        index += 3;
      } else this.output.push(token);
    }
  }

  private obey(name: Token, rest: readonly Token[]): void {
    if (/^((el)?if(n?def)?|else|endif)$/.test(name.text)) return this.choose(name, rest);
    if (!this.isActive) return;
    switch (name.text) {
      case 'define':
        return this.macros.define(nameAfter(name, rest), rest.slice(1));
      case 'undef':
        return this.macros.undefine(nameAfter(name, rest).text);
      case 'include':
        return this.include(name, spell(this.macros.expand(rest)));
      case 'pragma':
        return this.pragma(rest);
      case 'error':
        throw errors.requested(name, `#error ${spell(rest)}`);
      case 'warning':
        return this.diagnostics.warn('requested', name, `#warning ${spell(rest)}`);
      case 'line':
        return this.openAsm ? undefined : this.renumber(name, rest);
      case 'asm':
      case 'endasm':
        if (is(name, 'asm') === !!this.openAsm) throw errors.unmatched(name, 'Each #asm needs one #endasm after it.');
        this.openAsm = this.openAsm ? undefined : name;
        return this.emit(tokenize([this.openAsm ? 'asm(""' : ');']).map((token) => placedAt(token, name)));
      default:
        if (this.openAsm) return;
        // As a preprocessor's own output has it.
        if (name.kind === 'number' && rest[0]?.kind === 'string') return this.renumber(name, [name, rest[0]]);
        throw errors.undefined(
          name,
          `${quote(`#${name.text}`)} is not a directive of C.${didYouMean(name.text, DIRECTIVES) || ' Comments start with //.'}`,
        );
    }
  }

  private choose(name: Token, rest: readonly Token[]): void {
    const { groups, macros } = this;
    if (name.text.startsWith('if'))
      groups.push({ at: name, isActive: false, isDecided: !this.isActive, hasElse: false });
    const group = groups.at(-1);
    if (!group) throw errors.unmatched(name, `This #${name.text} has no #if.`);
    if (is(name, 'endif')) return void groups.pop();
    group.isActive = false;
    if (group.hasElse) throw errors.misplaced(name, `This #${name.text} comes after an #else.`);
    group.hasElse = is(name, 'else');
    if (group.isDecided) return;
    if (name.text.endsWith('def'))
      group.isActive = macros.has(nameAfter(name, rest).text) !== name.text.endsWith('ndef');
    else group.isActive = group.hasElse || holds(name, rest, macros);
    group.isDecided = group.isActive;
  }

  /** It changes `__LINE__` and `__FILE__`. Messages and the debugger keep to the lines of the editor. */
  private renumber(directive: Token, written: readonly Token[]): void {
    const [number, file] = this.macros.expand(written);
    if (!/^\d+$/.test(number?.text ?? '') || Number(number!.text) >= 2 ** 31 || (file && file.kind !== 'string'))
      throw errors.syntax(directive, '#line takes a line number, and then perhaps a name: #line 20 "list.c".');
    this.macros.lineShift = Number(number!.text) - (written.at(-1)!.line + 1);
    if (file) this.macros.define({ ...file, kind: 'name', text: '__FILE__' }, [file]);
  }

  private include(at: Token, written: string): void {
    const name = /^[<"](.+)[>"]$/.exec(written)?.[1];
    if (name === undefined)
      throw errors.syntax(
        at,
        'Write #include <stdio.h> for a header of the library, or #include "list.h" for your own.',
      );
    const inclusion = { path: name, isAngled: written.startsWith('<') };
    const own = this.sources?.find(inclusion, at.file);
    if (own !== undefined) return this.once.has(own) ? undefined : this.readFile(own, at);
    const text = HEADERS.get(name);
    if (text === undefined) {
      const isOwn = inclusion.isAngled ? this.sources?.hasNamesake(name) : !REFUSED_HEADERS.has(name);
      if (isOwn)
        throw (
          this.sources?.notFound(inclusion, at) ??
          missingFile(at, name, `There is no file ${quote(name)} beside this one.`)
        );
      const others = `The library's headers are ${[...HEADERS.keys()].join(', ')}.`;
      throw errors.unsupported(
        at,
        `The header ${quote(name)} is not supported. ${REFUSED_HEADERS.get(name) ?? others}`,
      );
    }
    // Each inclusion of assert.h looks at NDEBUG anew.
    if (this.included.has(name) && name !== 'assert.h') return;
    this.included.add(name);
    this.read(tokenize(text.split('\n')).map((token) => placedAt(token, at)));
  }

  private pragma([owner, name, ...rest]: readonly Token[]): void {
    if (!owner) return;
    if (this.openAsm) throw errors.misplaced(owner, 'Between #asm and #endasm, write the directive itself.');
    if (is(owner, 'once')) this.once.add(owner.file);
    if (is(owner, 'pack'))
      throw errors.unsupported(owner, 'Packed structs are not supported: accesses must be aligned.');
    if (!is(owner, 'mips86')) {
      if (!/^(once|GCC|clang|STDC)$/.test(owner.text))
        this.diagnostics.warn(
          'ignored',
          owner,
          `This pragma is ignored. A directive is written #pragma mips86 ${owner.text} ...`,
        );
      return;
    }
    if (name?.kind !== 'name') throw errors.syntax(name ?? owner, 'Name a directive: #pragma mips86 machine cores=2.');
    this.output.push({ ...name, kind: 'pragma', words: [name, ...this.macros.expand(rest)] });
  }
}

function nameAfter(directive: Token, [name]: readonly Token[]): Token {
  if (name?.kind !== 'name') throw errors.syntax(name ?? directive, `#${directive.text} needs a name.`);
  return name;
}

const tokenized = new WeakMap<readonly string[], Token[]>();

/** Many files include the same headers, and tokens never change. */
function tokensOf(lines: readonly string[], file: string): Token[] {
  if (!tokenized.has(lines)) tokenized.set(lines, tokenize(lines, file));
  return tokenized.get(lines)!;
}

const PRELUDE = tokenize(PREDEFINED.split('\n'));

export function preprocess(tokens: readonly Token[], diagnostics: Diagnostics): Token[] {
  const preprocessor = new Preprocessor(diagnostics);
  preprocessor.read(PRELUDE);
  preprocessor.read(tokens);
  return preprocessor.output;
}

export function preprocessFile(
  name: string,
  lines: readonly string[],
  diagnostics: Diagnostics,
  sources?: Sources,
): Token[] {
  if (!sources) return preprocess(tokenize(lines, name), diagnostics);
  const start = fileStart(name);
  const preprocessor = new Preprocessor(diagnostics, sources);
  preprocessor.read(PRELUDE);
  for (const [macro, text] of sources.macros)
    preprocessor.read(tokenize([`#define ${macro} ${text}`], name).map((token) => placedAt(token, start)));
  preprocessor.readFile(name, start);
  return preprocessor.output;
}

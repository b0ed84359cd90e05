// Reads the conditions, addresses and values that a person types, in the assembler's terms.
import { FIRST_FPR, platformOf } from '../../machine';
import {
  Diagnostics,
  fileStart,
  literal,
  parseExpression,
  type Program,
  refuseInvalid,
  SourceError,
  statementsIn,
  Symbols,
  type Token,
  type Tokens,
} from '../../toolchain';
import { physicalFor } from '../c/views';
import { ExpressionReader } from './expression';
import { coreOf } from './terms';
import { realAt } from './floats';
import { withFiles } from './in-file';
import { ALL_MEMORY, fixedLocation, type Language, type WatchLocation, type Reading, type Test } from './viewpoint';

export const MAX_TYPED_LENGTH = 1000;

const symbolsByProgram = new WeakMap<Program, Symbols>();

const nameToken = (text: string): Token => ({
  ...fileStart(),
  kind: 'name',
  text,
  symbol: text,
  written: text,
  value: 0,
  spaced: false,
});

function symbolsOf(program: Program): Symbols {
  let symbols = symbolsByProgram.get(program);
  if (symbols) return symbols;
  symbolsByProgram.set(program, (symbols = new Symbols()));
  for (const { name, address } of program.labels) {
    if (!symbols.has({ symbol: name })) symbols.defineLabel(nameToken(name)).address = address;
  }
  return symbols;
}

function read<Value>(
  text: string,
  wanted: string,
  parse: (tokens: Tokens) => Value,
  hasFloats = false,
): Reading<Value> {
  if (text.length > MAX_TYPED_LENGTH) return { problem: `This is longer than ${MAX_TYPED_LENGTH} characters.` };
  try {
    const [tokens, more] = statementsIn([text], new Diagnostics(), '', hasFloats ? realAt : undefined);
    if (tokens === undefined || more) return { problem: `Type ${wanted}.` };
    refuseInvalid(tokens);
    return { value: parse(tokens) };
  } catch (error) {
    if (error instanceof SourceError) return { problem: error.message };
    throw error;
  }
}

export const readNumber = (text: string, program: Program): Reading<number> =>
  read(text, "one value, such as 42, -1, 0x2a, 'a' or a label", (tokens) =>
    symbolsOf(program).evaluate(parseExpression(tokens)),
  );

function readTest(text: string, program: Program): Reading<Test> {
  if (text.trim() === '') return { value: () => true };
  let name: string | undefined;
  const reading = read(
    text,
    'one condition, such as $t0 = 5',
    (tokens): Test => {
      const reader = new ExpressionReader(tokens, program, symbolsOf(program));
      const condition = reader.condition();
      [name] = reader.takenAsAddresses;
      return (from) => condition.read(from) !== 0;
    },
    platformOf(program.image.config).registerCount > FIRST_FPR,
  );
  if (!reading.value || name === undefined) return reading;
  return {
    ...reading,
    note: `On the right, ${name} is an address. Write [${name}] for its value, or &${name} if the address is meant.`,
  };
}

/** `16($sp)` and `[$t1]` are places themselves. Any other expression is the address of one. */
function readLocation(text: string, program: Program, wanted?: number): Reading<WatchLocation> {
  return read(text, 'a label or an address', (tokens) => {
    const symbols = symbolsOf(program);
    const term = new ExpressionReader(tokens, program, symbols).place();
    const { address, size } = term.at ?? { address: term, size: 4 };
    const bytes = wanted ?? (program.labels.find(({ name }) => name === text.trim())?.size || size);
    if (address.constant !== undefined)
      return fixedLocation(symbols.word(literal(address.constant, fileStart())) >>> 0, bytes);
    return {
      kind: 'computed',
      ...ALL_MEMORY,
      locate(from) {
        const at = address.read(from);
        return { address: at >>> 0, physical: physicalFor(coreOf(address, from), at), bytes };
      },
    };
  });
}

/** It takes names as the program orders them, whatever their file. */
export const PLAIN_ASSEMBLY: Language = { readTest, readLocation, qualify: (text) => text };
export const ASSEMBLY_LANGUAGE = withFiles(PLAIN_ASSEMBLY);

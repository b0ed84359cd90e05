// A generated test as files: a program for the debugger, and images for a hardware description's test bench.
import { FIRST_SPR, MIPS86_MAP, pageOf, PC, registerName, SPR } from '../../machine';
import { disassemble, hexWord } from '../../toolchain';
import { LAYOUT } from './draft';
import { type GeneratedTest, registersOf, type TestState } from './test-format';

/** In an image, the registers follow 64 KiB of memory. */
const FIRST_REGISTER_WORD = 0x4000;

const heading = ({ format, version, name, case: which }: GeneratedTest): string =>
  `${name}${which ? `: ${which}` : ''} (${format} ${version})`;

function memoryLines({ memory }: TestState): string[] {
  return memory.flatMap(([address, word], index) => {
    const isHandler = address === MIPS86_MAP.handler;
    const isCode = isHandler || pageOf(address) === pageOf(LAYOUT.code);
    const section = isHandler ? '.ktext' : isCode ? '.text' : '.data';
    const line = `    ${isCode ? disassemble(word | 0, address) : `.word ${hexWord(word)}`}`;
    return memory[index - 1]?.[0] === address - 4 ? line : [`${section} ${hexWord(address)}`, line];
  });
}

/** Its `.forall` has the pc, the window, and every register that is not zero before or after. */
export function testSource(test: GeneratedTest): string {
  const [before, after] = [registersOf(test.start), registersOf(test.expected)];
  const equation = (id: number, value: number): string => `0:${registerName(id)} = ${hexWord(value)}`;
  // At reset emode is 1.
  const given = [...before.keys()].filter((id) => before[id] !== (id === FIRST_SPR + SPR.emode ? 1 : 0));
  const asked = [...after.keys()].filter((id) => id === PC || before[id] !== 0 || after[id] !== 0);
  const words = test.expected.memory.filter(([address]) => pageOf(address) === pageOf(LAYOUT.window));
  const conditions = [
    ...asked.map((id) => equation(id, after[id]!)),
    ...words.map(([address, word]) => `[${hexWord(address)}] = ${hexWord(word)}`),
  ];
  return [
    `# ${heading(test)}`,
    ...given.map((id) => `.init ${equation(id, before[id]!)}`),
    ...memoryLines(test.start),
    `.forall ${conditions.join(' /\\ ')}\n`,
  ].join('\n');
}

/** For Verilog's `$readmemh`, addressed in words. */
export function testImage(test: GeneratedTest, which: 'start' | 'expected'): string {
  const digits = (word: number): string => hexWord(word).slice(2);
  return [
    `// ${heading(test)}, ${which}`,
    ...test[which].memory.map(([address, word]) => `@${(address >> 2).toString(16)} ${digits(word)}`),
    `@${FIRST_REGISTER_WORD.toString(16)}`,
    ...registersOf(test[which]).map((word, id) => `${digits(word)} // ${registerName(id)}`),
    '',
  ].join('\n');
}

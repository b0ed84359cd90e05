import { type Command, Option } from 'commander';
import { hexDigits, listingLines, type Program, textWords } from '../toolchain';
import { print } from './exit';
import { load } from './load';
import { type OverrideOptions, type ProjectOptions, withProjectOptions } from './options';
import { drained } from './streams';

interface AsmOptions extends OverrideOptions, ProjectOptions {
  readonly hex?: boolean;
  readonly assembly?: boolean;
}

const WRITE_CHARACTERS = 64 * 1024;

function* hexLines(program: Program): Generator<string> {
  for (const word of textWords(program)) yield hexDigits(word);
}

async function printLines(lines: Iterable<string>): Promise<void> {
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < WRITE_CHARACTERS) continue;
    print(text);
    text = '';
    await drained();
  }
  print(text);
}

export function addAsmCommand(cli: Command): void {
  withProjectOptions(cli.command('asm'))
    .description('assemble a program and print its listing')
    .option('--hex', 'print only the words of .text, eight hex digits a line')
    .addOption(new Option('--assembly', 'print the assembly that a C or litmus file becomes').conflicts('hex'))
    .action(async (files: string[], options: AsmOptions) => {
      const { program, scenario } = await load(files, options);
      if (options.assembly) return print((program.c ?? program.litmus)?.assembly ?? scenario.source);
      await printLines(options.hex ? hexLines(program) : listingLines(program));
    });
}

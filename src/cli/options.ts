import { type Command, InvalidArgumentError } from 'commander';

export interface OverrideOptions {
  readonly machine?: readonly string[];
  readonly check?: readonly string[];
}

export const repeatable = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function withOverrideOptions(command: Command): Command {
  return command
    .option('--machine <key=value>', "override a setting of the file's .machine line (repeatable)", repeatable)
    .option('--check <name>', 'switch on a check (repeatable)', repeatable);
}

export interface ProjectOptions {
  readonly I?: readonly string[];
  readonly D?: readonly string[];
  /** The words after `--`. */
  readonly args?: readonly string[];
}

/** Commander joins the words after `--` to the files. Where no file comes before it, they are the files. */
function separateArguments(command: Command): void {
  const [files] = command.processedArgs as [string[]];
  const count = command.parent!.getOptionValue('wordsAfterDashes') as number;
  if (count > 0 && count < files.length) command.setOptionValue('args', files.splice(-count));
}

export function withProjectOptions(command: Command, files = 'source and data files, a folder, or a link'): Command {
  return withOverrideOptions(command)
    .usage('[options] <files...> [-- arguments...]')
    .argument('<files...>', files)
    .option('-I <folder>', 'look for included files in this folder too (repeatable)', repeatable)
    .option('-D <name[=value]>', 'define a macro (repeatable)', repeatable)
    .hook('preAction', separateArguments);
}

/** A parser for an option's value. */
export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+(e\d+)?$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `from ${min} up` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };
}

import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { LinkError, ScheduleError, storageFullMessage } from '../debugger';
import { StorageFullError } from '../machine';
import { addAsmCommand } from './asm';
import { EXIT, type ExitStatus, InputError } from './exit';
import { addExploreCommand } from './explore/explore';
import { addFlowsCommand } from './flows';
import { addGenerateCommand } from './generate/generate';
import { addLinkCommand } from './link';
import { addRunCommand } from './run/run';
import { addServeCommand } from './serve/serve';
import { drained, print, reportLast, StreamError, watchStreams } from './streams';
import { addVerifyCommand } from './verify/verify';

function statusFor(error: unknown): ExitStatus {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof StorageFullError) {
    reportLast(storageFullMessage(error));
    return EXIT.limit;
  }
  if (error instanceof StreamError) {
    reportLast(error.message);
    return error.isClosed ? (process.exitCode as ExitStatus | undefined) || EXIT.limit : EXIT.badInput;
  }
  if (error instanceof InputError) reportLast(error.message);
  else if (error instanceof ScheduleError || error instanceof LinkError) reportLast(`mips86: ${error.message}`);
  else throw error;
  return EXIT.badInput;
}

/** Does what the words after `mips86` say, and sets the exit status. */
export async function runCommand(words: readonly string[]): Promise<void> {
  const cli = new Command('mips86')
    .description('A debugger for the MIPS-86 multi-core machine.')
    .version(version)
    .configureOutput({ writeOut: print })
    .setOptionValue('wordsAfterDashes', words.includes('--') ? words.length - words.indexOf('--') - 1 : 0)
    .exitOverride();
  for (const add of [
    addServeCommand,
    addRunCommand,
    addExploreCommand,
    addAsmCommand,
    addLinkCommand,
    addVerifyCommand,
    addGenerateCommand,
    addFlowsCommand,
  ])
    add(cli);

  try {
    await cli.parseAsync(words, { from: 'user' });
    await drained();
  } catch (error) {
    process.exitCode = statusFor(error);
  }
}

/** The command as a process of its own. */
export function main(words: readonly string[]): void {
  watchStreams();
  // Node would exit with 1, which says that a violation was found.
  process.on('uncaughtException', (error) => {
    reportLast(`mips86: internal error; please report it with your input.\n${error.stack ?? error.message}`);
    process.exit(EXIT.bug);
  });
  void runCommand(words);
}

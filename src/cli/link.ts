import { type Command, InvalidArgumentError, Option } from 'commander';
import { aboutOf } from '../lessons';
import { embedSnippet, encodeScenarioFile, formatSchedule, LONGEST_ADDRESS, parseSchedule, Player } from '../debugger';
import { Machine } from '../machine';
import { print, report } from './exit';
import { checkOutputFile, saveFile } from './files';
import { load } from './load';
import { type OverrideOptions, type ProjectOptions, withProjectOptions } from './options';
import { DEFAULT_ADDRESS, FULL_URL, linkBaseOf } from './serve/page-address';

interface LinkOptions extends OverrideOptions, ProjectOptions {
  readonly schedule?: string;
  readonly base: string;
  readonly embed?: boolean;
  readonly save?: string;
}

function pageAddress(text: string): string {
  const base = linkBaseOf(text);
  if (base === undefined) throw new InvalidArgumentError(`Expected ${FULL_URL}.`);
  return base;
}

export function addLinkCommand(cli: Command): void {
  withProjectOptions(cli.command('link'))
    .description('print a permalink to a program, after the given steps')
    .option('--schedule <text>', 'the steps to take, such as "core0*3 sb0"')
    .option('--base <url>', 'where the page is served', pageAddress, DEFAULT_ADDRESS)
    .option('--embed', 'print an iframe for a course page instead')
    .addOption(new Option('--save <file>', 'write a scenario file (.mips86) instead').conflicts('embed'))
    .action(async (files: string[], options: LinkOptions) => {
      const { scenario, program, inputs } = await load(files, options);
      if (options.save !== undefined) checkOutputFile(options.save, inputs);
      const player = new Player(Machine.boot(program.image), parseSchedule(options.schedule ?? scenario.schedule));
      // Playing it first means that no link is handed out whose schedule does not apply.
      player.follow(Infinity);
      const place = options.schedule === undefined ? {} : { position: player.length, fresh: undefined };
      const shared = {
        ...scenario,
        ...place,
        schedule: formatSchedule(player.schedule),
        assembly: program.c?.assembly,
      };
      if (options.save !== undefined) return saveFile(options.save, encodeScenarioFile(shared));
      const { encodeLink } = await import('../debugger/sharing/permalink');
      const link = options.base + encodeLink(shared);
      if (link.length > LONGEST_ADDRESS)
        report('mips86: this link is too long for some browsers; --save writes a file');
      print(`${options.embed ? embedSnippet(link, aboutOf(scenario.source).title) : link}\n`);
    });
}

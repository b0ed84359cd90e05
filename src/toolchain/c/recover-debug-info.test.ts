import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { callStackOf } from '../../debugger/c/call-stack';
import { globalsOf, textOf } from '../../debugger/c/values';
import { usedBy } from '../../debugger/c/views';
import { bootProgram } from '../../debugger/monitors/checks';
import { Player } from '../../debugger/schedule/player';
import { parseSchedule } from '../../debugger/schedule/schedule';
import { decodeLink } from '../../debugger/sharing/permalink';
import { smallStorage } from '../../testing/machines';
import { build } from '../build';
import { loadCompiler } from '../front-ends';

await loadCompiler();

const FILES = ['public/examples', 'src/testing/c-programs'].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.c') ? `${folder}/${name}` : [])),
);

it.each(FILES)('reads from the assembly of %s what the compiler knew', (file) => {
  const source = readFileSync(file, 'utf8');
  const { c, code, nevers } = build(source).program;
  // The same code in other words is not taken for today's.
  const assembly = `${c.assembly}\n.text\n`;
  const { program, diagnostics } = build(source, { assembly });
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/link carries/) }]);
  expect([program.c, program.code, program.nevers]).toEqual([{ ...c, assembly }, code, nevers]);
});

// The first release made this link. Its printf takes no lock, and its bit-field and malloc are compiled otherwise today.
it('replays a released link to its state, with its calls and variables', () => {
  const scenario = decodeLink(readFileSync('src/testing/c-programs/released-link.txt', 'utf8').trim());
  const { program, diagnostics } = build(scenario.source, scenario);
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/link carries.*text\. Any edit/) }]);
  const machine = bootProgram(program, { storage: smallStorage() });
  new Player(machine, parseSchedule(scenario.schedule)).follow(Infinity);
  expect(machine.cores.map(({ pc }) => pc)).toEqual([0x400070, 0x40006c]);
  expect(new TextDecoder().decode(machine.output.kept())).toBe('core core 01 has  has 4041\n\n');

  const core = machine.cores[1];
  const shown = (values) => values.map((each) => `${each.name}=${textOf(program.c, each, usedBy(core))}`).join(' ');
  const stack = () =>
    callStackOf(program, core).frames.map((frame) => `${frame.function.name}:${frame.line} ${shown(frame.locals)}`);
  expect(stack()).toEqual(['report:10 me=1 extra=40 calls=0 total=41', 'work:18 me=1']);
  while (stack().length < 3) new Player(machine, parseSchedule(core.buffer.length > 0 ? 'sb1' : 'core1')).follow(1);
  expect(stack()).toEqual(['malloc:2 ', 'report:12 me=1 extra=40 calls=1 total=41 twice=82', 'work:18 me=1']);
  expect(shown(globalsOf(program.c))).toMatch(/^shared=\{.*count.* 1\} kept=NULL/);
});

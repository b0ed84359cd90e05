import { expect, it } from 'vitest';
import { Session } from '../../../debugger/session/session';
import { assembled, smallStorage } from '../../../testing/machines';
import { FILE_LIMITS, OPEN } from '../files';

const MACROS = `
.data
room: .space 32
.macro open(%name, %flags)
  .data
  name: .asciiz %name
  .text
  la $a0, name; li $a1, %flags; li $v0, 13; syscall
  move $s0, $v0
  show
.end_macro
.macro write(%text, %length)
  .data
  text: .ascii %text
  .text
  move $a0, $s0; la $a1, text; li $a2, %length; li $v0, 15; syscall
  show
.end_macro
.macro read(%length)
  move $a0, $s0; la $a1, room; li $a2, %length; li $v0, 14; syscall
  move $a2, $v0
  show
  blez $a2, end
  li $a0, 1; li $v0, 15; syscall
  end:
.end_macro
.macro close
  move $a0, $s0; li $v0, 16; syscall
.end_macro
`;
const SHOW = '.macro show\nmove $a0, $v0; li $v0, 1; syscall; li $a0, 32; li $v0, 11; syscall\n.end_macro\n';

const GIVEN = { 'given.txt': 'old', 'levels/one': '1' };

function run(lines, platform = 'mars') {
  const program = assembled(
    `${SHOW}${MACROS}.text\nmain:\n${lines.join('\n')}`.replaceAll('; ', '\n'),
    `platform=${platform}`,
  );
  const files = Object.entries(GIVEN).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
  const session = new Session({ ...program, image: { ...program.image, files } }, {}, [], smallStorage());
  session.run('fair1', 0);
  session.work();
  const { machine, warnings } = session;
  const system = machine.host.equipment.files;
  const decode = (bytes) => new TextDecoder().decode(bytes);
  return {
    session,
    system,
    output: decode(machine.output.kept()),
    warnings: warnings.upTo(Infinity).map(({ message }) => message),
    written: () => Object.fromEntries(system.written().map(({ name }) => [name, decode(system.bytesOf(name))])),
  };
}

it("reads a project's file in pieces, and then its end", () => {
  const { output, written } = run(['open("./levels/../given.txt", 0)', 'read(2)', 'read(9)', 'read(9)']);
  expect([output, written()]).toEqual(['3 2 ol1 d0 ', {}]);
});

it('appends, replaces and makes files, and going back undoes each write', () => {
  const { session, written } = run([
    ...['open("given.txt", 9)', 'write("er", 2)', 'close'],
    ...['open("levels/two", 1)', 'write("long", 4)', 'close', 'open("levels/two", 1)', 'write("2", 1)'],
  ]);
  const states = [];
  for (let position = session.history.position; position >= 0; position--) {
    session.seek(position);
    session.work();
    states.push(Object.values(written()).join('|'));
  }
  expect(states.filter((state, i) => state !== states[i - 1])).toEqual([
    ...['older|2', 'older|', 'older|long', 'older|'],
    ...['older', 'old', ''],
  ]);
});

it.each([
  [['open("absent", 0)'], 'no such file'],
  [['open("/etc/passwd", 0)'], 'only its own files'],
  [['open("../given.txt", 1)'], 'only its own files'],
  [['open("nowhere/new", 1)'], 'no file can be written there'],
  [['open("levels", 1)'], 'no file can be written there'],
  [['open("given.txt\\n", 0)'], 'ends in the newline'],
  [['open("given.txt", 2)'], 'must be 0 to read'],
  [['open("given.txt", 0)', 'open("given.txt", 0)'], 'open already'],
  [['open("given.txt", 0)', 'write("x", 1)'], 'not open for writing'],
  [['open("given.txt", 0)', 'close', 'read(1)'], 'not open for reading'],
])('%j gives -1, and a warning says why', (lines, words) => {
  const { output, warnings, written } = run(lines);
  expect(output).toMatch(/-1 $/);
  expect([warnings, written()]).toEqual([[expect.stringContaining(words)], {}]);
});

it("takes Linux's flags under spim", () => {
  const { output, written } = run(
    [
      ...['open("new", 1)', 'open("new", 0x41)', 'write("abc", 3)', 'open("new", 0xc1)'],
      ...['open("given.txt", 2)', 'write("c", 1)', 'read(9)', 'close', 'show', 'close', 'show'],
    ],
    'spim',
  );
  expect([output, written()]).toEqual(['-1 3 3 -1 4 1 2 ld0 -1 ', { new: 'abc', 'given.txt': 'cld' }]);
});

it('keeps to its limits', () => {
  const { system } = run(['nop']);
  const create = (name) => system.open(name, OPEN.write | OPEN.create);
  expect(create('x'.repeat(FILE_LIMITS.nameBytes + 1))).toBe('long-name');
  expect(system.write(create('large'), new Uint8Array(FILE_LIMITS.fileBytes + 1))).toBe(false);
  const descriptors = Array.from({ length: FILE_LIMITS.open - 3 }, (_, i) => create(`file${i}`));
  expect(descriptors.slice(-2)).toEqual([FILE_LIMITS.open - 1, 'too-many']);
});

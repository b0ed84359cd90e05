// Writes small ELF executables for MIPS32, so that tests need no cross compiler.

const bytesOf = (words) => Buffer.from(Int32Array.from(words).buffer);
const halves = (low, high) => low | (high << 16);

/** Each part is a segment with one section. `rights` are those of a program header: 1 execute, 2 write, 4 read. */
export function elfFile({ entry, parts, symbols = [] }) {
  const names = ['', '.symtab', '.strtab', ...parts.map(({ name }) => name), ...symbols.map(({ name }) => name)];
  const nameAt = (name) => names.slice(0, names.indexOf(name)).reduce((at, each) => at + each.length + 1, 0);
  const strings = Buffer.from(`${names.join('\0')}\0`, 'latin1');
  const table = bytesOf([
    0,
    0,
    0,
    0,
    ...symbols.flatMap(({ name, address }) => [nameAt(name), address, 0, halves(0, 3)]),
  ]);
  const contents = [...parts.map(({ bytes }) => Buffer.from(bytes)), table, strings];
  const offsetOf = (index) => contents.slice(0, index).reduce((at, { length }) => at + length, 52 + 32 * parts.length);
  const section = (name, type, flags, address, index, size, link = 0) => [
    nameAt(name),
    type,
    flags,
    address,
    offsetOf(index),
    size,
    link,
    0,
    1,
    0,
  ];
  const sections = [
    Array(10).fill(0),
    section('.symtab', 2, 0, 0, parts.length, table.length, 2),
    section('.strtab', 3, 0, 0, parts.length + 1, strings.length),
    ...parts.map(({ name, address, bytes, rights }, index) =>
      section(name, 1, rights & 1 ? 6 : 2, address, index, bytes.length),
    ),
  ];
  const header = [0x464c457f, 0x00010101, 0, 0, halves(2, 8), 1, entry, 52, offsetOf(contents.length), 0x70001000];
  const sizes = [halves(52, 32), halves(parts.length, 40), halves(sections.length, 2)];
  const segments = parts.flatMap(({ address, bytes, zeros = 0, rights }, index) => [
    1,
    offsetOf(index),
    address,
    address,
    bytes.length,
    bytes.length + zeros,
    rights,
    4,
  ]);
  return Buffer.concat([bytesOf([...header, ...sizes, ...segments]), ...contents, bytesOf(sections.flat())]);
}

/** Prints "half " and 1.5. The call's argument is set in its delay slot, and the number goes over the stack. */
export const HALVING = {
  entry: 0x400008,
  parts: [
    {
      name: '.text',
      address: 0x400000,
      rights: 5,
      // prettier-ignore
      bytes: bytesOf([
        0x03e00008, 0x0000000c, // serve: jr $ra; syscall
        0x3c040041, 0x0c100000, 0x24020004, // lui $a0, 0x41; jal serve; li $v0, 4
        0xd4800008, 0xf7a00000, 0xd7ac0000, // ldc1 $f0, 8($a0); sdc1 $f0, 0($sp); ldc1 $f12, 0($sp)
        0x0c100000, 0x24020003, 0x0c100000, 0x2402000a, // the services 3 and 10
      ]),
    },
    {
      name: '.rodata',
      address: 0x410000,
      rights: 4,
      bytes: Buffer.concat([Buffer.from('half \0\0\0'), bytesOf([0, 0x3ff80000])]),
    },
    { name: '.data', address: 0x420000, rights: 6, bytes: bytesOf([7]), zeros: 60 },
  ],
  symbols: [
    { name: 'serve', address: 0x400000 },
    { name: '__start', address: 0x400008 },
    { name: 'message', address: 0x410000 },
    { name: 'count', address: 0x420000 },
  ],
};

// Random calls of each function of the C library, as C statements that print all that the call has done.
// They keep to what does not depend on the width of `long` or of a pointer, since the native build's are wider.
import fc from 'fast-check';

const { constantFrom: oneOf, tuple, array, oneof, integer } = fc;

const quoted = (text) =>
  `"${text.replace(/[^ -~]|["\\?]/g, (each) => `\\${each.charCodeAt(0).toString(8).padStart(3, '0')}`)}"`;
const joined = (piece, maxLength, minLength = 0) =>
  array(piece, { minLength, maxLength }).map((pieces) => pieces.join(''));
const call = (parts, write) => tuple(...parts).map((values) => write(...values));
const upTo = (max) => integer({ min: 0, max });

const text = joined(oneOf(...'aaabbc, \x80\xff'), 8).map(quoted);
const character = oneOf(0, 97, 98, 44, 128, -1, 256 + 97);
const number = oneof(integer({ min: -300, max: 300 }), integer({ min: 1 - 2 ** 31 }), oneOf(0, 'INT_MIN', 'INT_MAX'));
const output = oneOf('stdout', 'stdout', 'stdout', 'stdin');

export const PRELUDE = `
${'ctype limits stdarg stdio stdlib string time'.replace(/(\w+) ?/g, '#include <$1.h>\n')}
char buffer[64], *end;
int places[5][16];
void show(int value) { printf("%d ", value); }
void sign(int value) { show((value > 0) - (value < 0)); }
void at(const void *place) { show(place ? (char *)place - buffer : -1); }
void dump(const void *memory, int size) {
    for (const unsigned char *next = memory; size--; next++) putchar('a' + *next / 16), putchar('a' + *next % 16);
}
char *fill(const char *text) { return strcpy(memset(buffer, '#', sizeof buffer), text); }
void scanned(int result) {
    show(result);
    for (int i = 0; i < 5; i++) dump(places[i], 12);
    memset(places, 0x55, sizeof places);
}
/* What a native long or unsigned long would be with 32 bits. */
int clamped(long value) { return value > INT_MAX ? INT_MAX : value < INT_MIN ? INT_MIN : value; }
int clamped_unsigned(unsigned long value) { return value > UINT_MAX && -value > UINT_MAX ? UINT_MAX : value; }
#define WITH_LIST(name, call) int name(int n, const char *format, ...) { va_list list; va_start(list, format); return call; }
WITH_LIST(by_vprintf, vprintf(format, list))
WITH_LIST(by_vfprintf, vfprintf(n ? stdout : stdin, format, list))
WITH_LIST(by_vsnprintf, vsnprintf(buffer, n, format, list))
int by_tens(const void *a, const void *b) { return *(char *)a / 10 - *(char *)b / 10; }
int is_greater(const void *a, const void *b) { return *(char *)a > *(char *)b; }
/* Blocks stay as they were written, whatever is allocated and freed around them. */
unsigned char *blocks[6];
int sizes[6];
void check(int slot) {
    int kept = 0;
    for (int i = 0; i < sizes[slot]; i++) kept += blocks[slot][i] == slot + 1;
    show(kept);
}
void keep(int slot, void *block, int size) {
    show(block != NULL);
    blocks[slot] = block;
    if ((sizes[slot] = block ? size : 0)) memset(block, slot + 1, size);
}
void drop(int slot) { check(slot); free(blocks[slot]); keep(slot, NULL, 0); }
`;

const amount = (written) =>
  oneof(
    oneOf(['', []]),
    upTo(9).map((n) => [`${written}${n || ''}`, []]),
    integer({ min: -9, max: 9 }).map((n) => [`${written}*`, [n]]),
  );
const printed = oneof(
  {
    weight: 4,
    arbitrary: call([oneOf('', '', 'h', 'hh'), oneOf(...'diuoxX'), number], (size, letter, value) => [
      size + letter,
      value,
    ]),
  },
  call([oneOf('ld', 'lx', 'zu', 'td'), upTo(70000)], (letters, value) => [letters, `${value}L`]),
  { weight: 2, arbitrary: oneof(text, oneOf('(char *)0')).map((value) => ['s', value]) },
  oneOf(0, 65, 300).map((value) => ['c', value]),
  oneOf(0, 0xbeef).map((value) => ['p', `(void *)${value}`]),
  oneOf(['%'], ['n', 'places[0]'], ['hhn', 'places[0]']),
);
const conversion = call(
  [oneOf('', '|', 'a '), joined(oneOf(...'-+ #0'), 3), amount(''), amount('.'), printed],
  (before, flags, [width, widths], [precision, precisions], [letters, ...value]) => [
    `${before}%${flags}${width}${precision}${letters}`,
    ...widths,
    ...precisions,
    ...value,
  ],
);
/** A format and its values. */
const formatted = array(conversion, { minLength: 1, maxLength: 3 }).map((all) =>
  [quoted(all.map(([written]) => written).join('')), ...all.flatMap((each) => each.slice(1))].join(', '),
);
/** What the compiler turns into console services, if the result is not used. */
const simple = call([number, text, number], (a, b, c) => `"%d%%%s %c%u|%i", ${a}, ${b}, ${c}, ${a}, ${c}`);
const printing = (parts, write) =>
  call(
    [formatted, ...parts],
    (...values) => `fill(""); show(${write(...values)}); dump(buffer, 24); show(places[0][0]);`,
  );

const INPUT_PIECES = [
  ' ',
  ' ',
  '\n',
  '%',
  ',',
  '-',
  '+',
  '0',
  '0x',
  '7',
  '19',
  '-42',
  'a',
  'bc',
  'F',
  ']',
  '^',
  '\xe9',
];
const DIRECTIVES = [
  ' ',
  ',',
  'a',
  '%%',
  '%n',
  '%*n',
  '%hhn',
  '%hd',
  '%hhx',
  '%*d',
  '%*s',
  '%*c',
  '%*2i',
  '%*p',
  '%*[^\n]',
];
const scanFormat = joined(
  oneof(
    oneOf(...DIRECTIVES),
    call([oneOf('', '', '1', '2', '3'), oneOf(...'ddiiuoxXcs')], (width, letter) => `%${width}${letter}`),
    call(
      [oneOf('', '2'), oneOf('', '^'), oneOf('a-c', ']0-9', '-a', '7-', ' ,', 'c-a', '0-7-9', '\xe0-\xef')],
      (width, not, set) => `%${width || (not && 20)}[${not}${set}]`,
    ),
  ),
  5,
  1,
).map((format) => `${quoted(format)}, ${[0, 1, 2, 3, 4].map((index) => `places[${index}]`).join(', ')}`);
const scanText = joined(oneOf(...INPUT_PIECES), 7);
/** What the console has. */
export const inputOf = (lines) =>
  joined(
    scanText.map((line) => `${line.replaceAll('\xe9', 'e')}\n`),
    lines,
    lines,
  );
const source = oneOf('stdin', 'stdin', 'stdin', 'stdout');

const numeral = call(
  [
    oneOf('', ' \t'),
    oneOf('', '-', '+', '+-'),
    oneOf('', '', '0', '0x', '0X'),
    oneof(joined(oneOf(...'0179afz '), 9), oneOf('2147483647', '2147483648', '2147483649', '4294967295', '4294967296')),
  ],
  (...parts) => quoted(parts.join('')),
);
const converting = (write) =>
  call(
    [numeral, oneOf(0, 0, 2, 8, 10, 10, 16, 16, 36, 1, 37, -1)],
    (value, base) => `end = fill(${value}) + 20; show(${write(`(buffer, &end, ${base})`)}); at(end);`,
  );

const classifying = (name) => [name, fc.constant(`for (int c = EOF; c < 256; c++) putchar('0' + !${name}(c));`)];
const mapping = (name) => [
  name,
  fc.constant(`for (int c = EOF; c < 256; c++) if (${name}(c) != c) show(c), show(${name}(c));`),
];
const searching = (parts, write) =>
  call([text, ...parts], (within, ...values) => `fill(${within}); at(${write(...values)}); dump(buffer, 20);`);

const slot = upTo(5);
const size = oneof(upTo(12), upTo(300));
const bytes = (most) => array(upTo(59), { maxLength: most, size: 'max' });

/** By the function's name. The cases of one function share its state, and run in order. */
export const CASES = {
  ...Object.fromEntries(
    'isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit'
      .split(' ')
      .map(classifying),
  ),
  ...Object.fromEntries(['tolower', 'toupper'].map(mapping)),

  printf: oneof(
    printing([], (format) => `printf(${format})`),
    simple.map((format) => `printf(${format});`),
  ),
  fprintf: printing([output], (format, file) => `fprintf(${file}, ${format})`),
  sprintf: printing([], (format) => `sprintf(buffer, ${format})`),
  snprintf: printing([upTo(20)], (format, limit) => `snprintf(buffer, ${limit}, ${format})`),
  vprintf: printing([], (format) => `by_vprintf(0, ${format})`),
  vfprintf: printing([upTo(3)], (format, isOutput) => `by_vfprintf(${isOutput}, ${format})`),
  vsnprintf: printing([upTo(20)], (format, limit) => `by_vsnprintf(${limit}, ${format})`),
  puts: text.map((value) => `puts(${value}); show(puts(${value}));`),
  fputs: call([text, output], (value, file) => `show(fputs(${value} "!", ${file}));`),
  putchar: character.map((value) => `putchar(${value}); show(putchar(${value}));`),
  putc: call([character, output], (value, file) => `show(putc(${value}, ${file}));`),
  fputc: call([character, output], (value, file) => `show(fputc(${value}, ${file}));`),
  fflush: oneOf('stdout', 'stderr', 'NULL').map((file) => `show(fflush(${file}));`),

  sscanf: oneof(
    {
      weight: 20,
      arbitrary: call([scanText, scanFormat], (input, format) => `scanned(sscanf(${quoted(input)}, ${format}));`),
    },
    oneOf('"5 %6", "%d%%%d"', '"(nil) 0x1f 5", "%*p%*p%d%n"').map(
      (values) => `scanned(sscanf(${values}, places[0], places[1]));`,
    ),
  ),
  ungetc: call(
    [character, character],
    (first, second) =>
      `scanf(" "); show(ungetc(${first}, stdin)); show(ungetc(${second}, stdin)); show(getchar()); show(getchar());`,
  ),
  scanf: scanFormat.map((format) => `scanned(scanf(${format})); show(getchar());`),
  getchar: fc.constant('show(getchar());'),
  getc: source.map((file) => `show(getc(${file}));`),
  fgetc: source.map((file) => `show(fgetc(${file}));`),
  fgets: call(
    [integer({ min: -1, max: 12 }), source],
    (limit, file) => `fill(""); at(fgets(buffer, ${limit}, ${limit === 1 ? 'stdin' : file})); dump(buffer, 13);`,
  ),

  abs: integer({ min: 1 - 2 ** 31 }).map((value) => `show(abs(${value}));`),
  labs: integer({ min: 1 - 2 ** 31 }).map((value) => `show(labs(${value}));`),
  atoi: numeral.map((value) => `show(atoi(${value.replace(/(\d{9})\d/, '$1')}));`),
  atol: numeral.map((value) => `show(clamped(atol(${value})));`),
  strtol: converting((values) => `clamped(strtol${values})`),
  strtoul: converting((values) => `clamped_unsigned(strtoul${values})`),
  rand: upTo(70).map((count) => `for (int i = 0; i < ${count}; i++) rand(); show(rand()); show(RAND_MAX);`),
  srand: number.map((seed) => `srand(${seed}); show(rand()); show(rand());`),
  qsort: call(
    [bytes(64), oneOf(1, 2, 3, 4, 8), oneOf('by_tens', 'is_greater')],
    (values, width, compare) =>
      `memcpy(buffer, ${quoted(String.fromCharCode(...values))}, ${values.length}); qsort(buffer, ${Math.floor(values.length / width)}, ${width}, ${compare}); dump(buffer, ${values.length});`,
  ),
  bsearch: call(
    [bytes(12), upTo(69)],
    (values, key) =>
      `memcpy(buffer, ${quoted(String.fromCharCode(...values.toSorted((a, b) => a - b)))}, ${values.length}); at(bsearch(&(char){${key}}, buffer, ${values.length}, 1, by_tens));`,
  ),

  malloc: call(
    [slot, oneof(size, oneOf(-1, -4))],
    (index, count) => `drop(${index}); keep(${index}, malloc(${count}), ${count});`,
  ),
  calloc: call(
    [slot, oneof(upTo(9), oneOf(-1, '(size_t)-1 / 2 + 2')), oneOf(2, 12)],
    (index, count, each) =>
      `drop(${index}); end = calloc(${count}, ${each}); if (end) dump(end, (${count}) * ${each}); keep(${index}, end, (${count}) * ${each});`,
  ),
  realloc: call(
    [slot, oneof(size, oneOf(0))],
    (index, count) =>
      `show(!realloc(blocks[${index}], -1)); blocks[${index}] = realloc(blocks[${index}], ${count}); if (sizes[${index}] > ${count}) sizes[${index}] = ${count}; check(${index}); keep(${index}, blocks[${index}], ${count});`,
  ),
  aligned_alloc: call(
    [slot, upTo(8), upTo(2)],
    (index, power, count) =>
      `drop(${index}); keep(${index}, aligned_alloc(${2 ** power}, ${count << power}), ${count << power}); show((size_t)blocks[${index}] % ${2 ** power});`,
  ),
  free: slot.map((index) => `drop(${index}); free(NULL);`),
  strdup: text.map((value) => `end = strdup(${value}); dump(end, sizeof ${value}); free(end);`),

  memcpy: searching(
    [upTo(4), upTo(4), upTo(15)],
    (to, from, count) => `memcpy(buffer + ${to}, "0123456789abcdefghi" + ${from}, ${count})`,
  ),
  memmove: searching(
    [upTo(8), upTo(8), upTo(12)],
    (to, from, count) => `memmove(buffer + ${to}, buffer + ${from}, ${count})`,
  ),
  memset: searching([upTo(4), character, upTo(15)], (to, value, count) => `memset(buffer + ${to}, ${value}, ${count})`),
  memchr: searching([character, upTo(12)], (value, count) => `memchr(buffer, ${value}, ${count})`),
  memcmp: call([text, text, upTo(4)], (a, b, count) => `sign(memcmp(${a} "\\0aaa", ${b} "\\0aba", ${count}));`),
  strlen: text.map((value) => `show(strlen(${value}));`),
  strcmp: call([text, text, text], (both, a, b) => `sign(strcmp(${both} ${a}, ${both} ${b}));`),
  strncmp: call(
    [text, text, text, upTo(12)],
    (both, a, b, count) => `sign(strncmp(${both} ${a}, ${both} ${b}, ${count}));`,
  ),
  strcpy: searching([text], (value) => `strcpy(buffer + 1, ${value})`),
  strncpy: searching([text, upTo(12)], (value, count) => `strncpy(buffer + 1, ${value}, ${count})`),
  strcat: searching([text], (value) => `strcat(buffer, ${value})`),
  strncat: searching([text, upTo(9)], (value, count) => `strncat(buffer, ${value}, ${count})`),
  strchr: searching([character], (value) => `strchr(buffer, ${value})`),
  strrchr: searching([character], (value) => `strrchr(buffer, ${value})`),
  strstr: searching([joined(oneOf(...'ab\xff'), 3)], (value) => `strstr(buffer, ${quoted(value)})`),
  strspn: call([text, text], (value, set) => `show(strspn(${value}, ${set}));`),
  strcspn: call([text, text], (value, set) => `show(strcspn(${value}, ${set}));`),
  strtok: call(
    [text, text, oneOf('", "', '"a"', '""')],
    (a, b, set) =>
      `at(strtok(fill(${a} ${b}), ${set})); for (int i = 0; i < 4; i++) at(strtok(NULL, i % 2 ? "b" : ${set})); dump(buffer, 18);`,
  ),

  // No two clocks agree, so these show only how their results are related.
  clock: fc.constant('{ clock_t start = clock(); show(start >= 0 && clock() >= start); show(CLOCKS_PER_SEC); }'),
  time: fc.constant('{ time_t copy = -1, now = time(&copy); show(now == copy); show(time(NULL) >= now); }'),
};

/** Each of these is a program of its own. */
export const ENDINGS = { exit: 'exit(7);', abort: 'fflush(stdout); abort();' };

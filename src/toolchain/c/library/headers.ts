// The built-in headers.
import { PORT_ADDRESSES, SPR } from '../../../machine';
import { PTE_CONSTANTS } from '../../assembler/page-table-entry';
import { MEMORY_ORDERS } from '../memory-orders';
import { STDATOMIC } from './stdatomic';

export const defines = (entries: Iterable<readonly [string, string | number]>): string =>
  Array.from(entries, ([name, value]) => `#define ${name} ${value}`).join('\n');

const STDDEF = `
typedef unsigned size_t;
typedef int ptrdiff_t;
#define NULL ((void *)0)
#define offsetof(type, member) ((size_t)&((type *)0)->member)`;

const STDINT = `
${(
  [
    [8, 'char'],
    [16, 'short'],
    [32, 'int'],
  ] as const
)
  .map(
    ([bits, type]) => `
typedef signed ${type} int${bits}_t, int_least${bits}_t, int_fast${bits}_t;
typedef unsigned ${type} uint${bits}_t, uint_least${bits}_t, uint_fast${bits}_t;
#define INT${bits}_MAX ${2 ** (bits - 1) - 1}
#define INT${bits}_MIN (-${2 ** (bits - 1) - 1} - 1)
#define UINT${bits}_MAX ${2 ** bits - 1}${bits === 32 ? 'u' : ''}
#define INT${bits}_C(value) value
#define UINT${bits}_C(value) value${bits === 32 ? ' ## u' : ''}`,
  )
  .join('')}
typedef int intptr_t;
typedef unsigned uintptr_t;
#define UINTPTR_MAX 4294967295u
#define SIZE_MAX 4294967295u`;

// prettier-ignore
const LIMITS = {
  CHAR_BIT: 8, CHAR_MIN: '(-128)', CHAR_MAX: 127, SCHAR_MIN: '(-128)', SCHAR_MAX: 127, UCHAR_MAX: 255,
  SHRT_MIN: '(-32768)', SHRT_MAX: 32767, USHRT_MAX: 65535, INT_MIN: '(-2147483647 - 1)', INT_MAX: 2147483647,
  UINT_MAX: '4294967295u', LONG_MIN: '(-2147483647L - 1)', LONG_MAX: '2147483647L', ULONG_MAX: '4294967295uL',
};

const STDIO = `
#include <stddef.h>
#define EOF (-1)
typedef struct __file FILE;
#define stdin ((FILE *)1)
#define stdout ((FILE *)2)
#define stderr ((FILE *)3)
int putchar(int), puts(const char *), getchar(void), printf(const char *, ...), scanf(const char *, ...);
int fputc(int, FILE *), putc(int, FILE *), fputs(const char *, FILE *), fprintf(FILE *, const char *, ...), fflush(FILE *);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...), sscanf(const char *, const char *, ...);
int vprintf(const char *, char *), vfprintf(FILE *, const char *, char *), vsnprintf(char *, size_t, const char *, char *);
int fgetc(FILE *), getc(FILE *), ungetc(int, FILE *);
char *fgets(char *, int, FILE *);`;

const STDLIB = `
#include <stddef.h>
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), *aligned_alloc(size_t, size_t), free(void *);
void exit(int), abort(void), srand(unsigned), qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
int abs(int), atoi(const char *), rand(void);
long labs(long), atol(const char *), strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);`;

const STRING = `
#include <stddef.h>
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
void *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *), strncmp(const char *, const char *, size_t);
size_t strlen(const char *), strspn(const char *, const char *), strcspn(const char *, const char *);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t), *strdup(const char *);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t), *strtok(char *, const char *);
char *strchr(const char *, int), *strrchr(const char *, int), *strstr(const char *, const char *);`;

// Every argument takes a word. A struct's is the address of a copy.
const STDARG = `
typedef char *va_list;
#define va_start(list, ...) ((void)((list) = __builtin_more_arguments()))
#define va_arg(list, type) (*(typeof(type) *)(__builtin_is_struct(type) ? *(char **)(((list) += 4) - 4) : ((list) += 4) - 4))
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(list) ((void)0)`;

const ASSERT = `
#define static_assert _Static_assert
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) ((__VA_ARGS__) ? (void)0 : __builtin_fail("the assertion " #__VA_ARGS__ " fails"))
#endif`;

const TIME = `
#include <stddef.h>
#define CLOCKS_PER_SEC 1000000
typedef long time_t, clock_t;
long time(time_t *), clock(void);`;

const CLASSES =
  'isalnum isalpha iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper';
const CONVERSIONS = [8, 16, 32, 'PTR'].flatMap((bits) =>
  [...'diuoxX'].map((letter) => [`PRI${letter}${bits}`, `"${letter}"`] as const),
);

const MIPS86 = defines([
  ...Object.entries(SPR).map(([name, number]) => [`SPR_${name.toUpperCase()}`, number] as const),
  ...PTE_CONSTANTS,
  ...Array.from(
    PORT_ADDRESSES,
    ([name, address]) => [name.replace('.', '_'), `(*(volatile unsigned *)${address >>> 0}u)`] as const,
  ),
]);

export const HEADERS: ReadonlyMap<string, string> = new Map([
  ['stddef.h', STDDEF],
  ['assert.h', ASSERT],
  ['ctype.h', `int ${CLASSES.split(' ').join('(int), ')}(int);`],
  ['stdint.h', STDINT],
  ['inttypes.h', `#include <stdint.h>\n${defines(CONVERSIONS)}`],
  ['limits.h', defines(Object.entries(LIMITS))],
  ['memory.h', '#include <string.h>'],
  ['mips86.h', MIPS86],
  ['stdalign.h', '#define alignas _Alignas\n#define alignof _Alignof'],
  ['stdarg.h', STDARG],
  ['stdatomic.h', STDATOMIC],
  ['stdbool.h', '#define bool _Bool\n#define true 1\n#define false 0'],
  ['stdio.h', STDIO],
  ['stdlib.h', STDLIB],
  ['stdnoreturn.h', '#define noreturn _Noreturn'],
  ['string.h', STRING],
  ['time.h', TIME],
]);

/** The macros that every file starts with. */
export const PREDEFINED = `
${defines(Object.entries({ __STDC__: 1, __STDC_HOSTED__: 1, __STDC_VERSION__: '201112L', __STDC_NO_VLA__: 1, __STDC_NO_THREADS__: 1, __mips86__: 1 }))}
#define __FILE__ "program.c"
// A link must compile to the same code on any day.
#define __DATE__ "Jan  1 1970"
#define __TIME__ "00:00:00"
#define __FUNCTION__ __func__
#define __extension__
${defines(['asm', 'volatile', 'inline', 'restrict', 'typeof', 'const'].flatMap((name) => [[`__${name}`, name] as const, [`__${name}__`, name] as const]))}
#define __builtin_expect(value, likely) (value)
#define __builtin_ia32_pause() ((void)0)
#define __builtin_trap() __builtin_fail("it has reached __builtin_trap()")
#define __builtin_unreachable() __builtin_fail("it has reached __builtin_unreachable()")
${defines(MEMORY_ORDERS.map((order, number) => [`__ATOMIC_${order.toUpperCase()}`, number]))}`;

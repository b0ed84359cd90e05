// Rules of C11 that a compiler can get wrong without a word.
#include <assert.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#define SHOW(...) printf("%s = %d\n", #__VA_ARGS__, (int)(__VA_ARGS__))
#define TEXT(...) #__VA_ARGS__
#define EXPANDED(...) TEXT(__VA_ARGS__)
#define TWICE(x) x + 10 * x
#define HERE __LINE__
#define NOTHING
#define AROUND(x) (a x+)
#define CALL(f) f(1)
#define NEXT(x) x + NEXT

void preprocessor(void) {
#line 500
    SHOW(__LINE__);

    SHOW(HERE);
#define FIRST 010
#define NAME "other.c"
#line FIRST NAME
    printf("%s %d\n", __FILE__, __LINE__);
#if 0
#line 7 "skipped.c"
#endif
#if __LINE__ == 14 && defined __LINE__ && defined(__FILE__) && __STDC_HOSTED__
    printf("%s %d\n", __FILE__, __LINE__);
#endif
# 40 "marked.c"
    printf("%s %d\n", __FILE__, __LINE__);
#if true
    puts("true is a macro of stdbool.h");
#elifdef NAME
    puts("true is 0");
#endif
#if -1 < 0u || (1 ? -1 : 0u) < 0 || '\377' > 0 || 0x7fffffff + 1 < 0
    puts("wrong arithmetic");
#endif
    SHOW(sizeof __DATE__ + sizeof __TIME__);
    SHOW(TWICE(__COUNTER__));
    puts(TEXT(a\n "b\n" '\\' '"'   c/**/d));
    puts(EXPANDED(CALL(NEXT)(2) NOTHING, -NOTHING-, a NOTHING+, AROUND()));
%:define GLUE(a, b) a %:%: b
    int pair<:2:> = <%GLUE(1, 2), GLUE(, 3)%>;
    SHOW(pair[0] + pair[1]);
}

void assertions(void) {
    int count = 0;
    assert(++count);
#define NDEBUG
#include <assert.h>
    assert(++count);
#undef NDEBUG
#include <assert.h>
    assert(++count);
    SHOW(count);
}

enum small { LOW };
enum large { TOP = 0x80000000, OVER };
#define KIND(e) puts(_Generic(e, char: "char", signed char: "signed char", int: "int", unsigned: "unsigned", long: "long", \
    unsigned long: "unsigned long", char *: "char *", const char *: "const char *", signed char *: "signed char *", \
    int *: "int *", long *: "long *", const void *: "const void *", default: "other"))

void types(void) {
    const int fixed = 1;
    const char *name = "a";
    char letter = 'a';
    long wide = 1;
    KIND(1L); KIND(1uL); KIND(wide + 1); KIND(1 + wide); KIND(1u + 1uL); KIND(1uL * 2); KIND(1 << wide); KIND(LONG_MAX);
    KIND(fixed); KIND(name); KIND("a"); KIND(&wide); KIND(&fixed); KIND(letter); KIND(+letter); KIND((signed char *)name);
    KIND((enum small)0); KIND(LOW); KIND(wide ? &letter : name); KIND(wide ? (void *)&letter : name); KIND(wide ? name : NULL);
    SHOW(TOP > 0); SHOW(OVER / 2); SHOW((enum large)-1 > 0);

    struct { unsigned few : 3; int sign : 3; _Bool flag : 1; } s = {1};
    SHOW((s.few = 9) - 2 < 0); SHOW(s.few++ - 2 < 0); SHOW(--s.few - 2 < 0); SHOW((s.few += 0) - 2 < 0); SHOW((0, s.few) - 2 < 0);
    SHOW(s.sign = 5); SHOW(s.flag = 2); SHOW(--s.flag); SHOW(--s.flag); SHOW(s.few /= -1);
    static struct { char a; _Alignas(8) _Alignas(2) char b; _Alignas(0) char c; int d : 4 __attribute__((aligned(8))); } spaced = {.d = 5};
    SHOW(offsetof(typeof(spaced), b)); SHOW(sizeof spaced); SHOW(spaced.d);
}

struct point { int x, y; };
struct point origin = {1, 2};
int calls;
struct point moved(struct point p) { p.x += ++calls; origin.y++; return p; }
int last(int count, ...) {
    va_list list;
    va_start(list, count);
    while (--count) va_arg(list, struct point);
    return va_arg(list, struct point).y;
}

void initialisers(void) {
    struct point row[] = {origin, [0].y = 3, origin, {7, 8}, [2].x = 9};
    SHOW(row[0].x); SHOW(row[0].y); SHOW(row[1].x); SHOW(row[2].y); SHOW(sizeof row);
    int once[2] = {[0] = ++calls, [0] = 5};
    SHOW(once[0]); SHOW(calls);
    union { int all; char first; struct point p; } u = {.all = -1, .first = 1}, v = {.p.x = 4, .p.y = 5}, w = {.p = origin, .p.y = 6};
    SHOW(u.all); SHOW(v.p.x); SHOW(w.p.x);
    struct { char text[4]; } name = {"abc", .text[1] = 'x'}, other = {.text[3] = 'y', .text = "z"};
    puts(name.text); SHOW(other.text[3]);
    for (int i = 0; i < 2; i++) SHOW(((struct point){i}.y += 4));
}

int declared_only(int values[*]);

void scopes(void) {
    typedef int T;
    enum { A = 1, B };
    {
        T T = sizeof(T);
        enum { A = A + 5, C = B };
        SHOW(T + A + C);
    }
    if (sizeof(enum { B = 9 })) SHOW(B);
    SHOW(B);
    while (!sizeof(enum { A = 7 }));
    switch (0) default: (void)sizeof(enum { A = 8 });
    SHOW(A);
    SHOW(__func__ == __func__);
    struct point *p = &origin;
    {
        struct point;
        struct point { char only; };
        SHOW(sizeof(struct point) + sizeof *p);
    }
}

void evaluation(void) {
    struct point a = origin, b;
    SHOW(moved(moved(origin)).x); SHOW(origin.x); SHOW((b = a = moved(a)).x); SHOW(b.x);
    SHOW(last(2, a, origin)); SHOW((calls ? a : origin).y);
    unsigned char byte = 200;
    short half = -3;
    SHOW(byte += 100); SHOW(byte <<= 3); SHOW(half >>= 1); SHOW(half /= 2u); SHOW(-7 % 3); SHOW(-7 / 2); SHOW(~byte); SHOW(-1 < sizeof a);
    SHOW(sizeof(calls++, byte)); SHOW(sizeof(byte = 0)); SHOW(sizeof(calls ? byte : byte)); SHOW(sizeof 'a'); SHOW(calls);
    SHOW((_Bool)256); SHOW((_Bool)&a); SHOW((char)384); SHOW(2[(int[]){4, 5, 6}]); SHOW(sizeof "a\0" "\x1" "2");
    switch (byte = 255, (signed char)byte) { case 255: puts("unsigned"); break; case -1: puts("signed"); }
}

int main(void) {
    preprocessor();
    assertions();
    types();
    initialisers();
    scopes();
    evaluation();
}

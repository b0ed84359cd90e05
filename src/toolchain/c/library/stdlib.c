void exit(int code) {
#if !HAS_KERNEL
    syscall(17, code);
#endif
    halt();
}

void abort(void) { __builtin_fail("it has called abort()"); }
int abs(int value) { return value < 0 ? -value : value; }
long labs(long value) { return value < 0 ? -value : value; }

#if !HAS_KERNEL
/* Time counts instructions, so that every run can be repeated. */
clock_t clock(void) {
    clock_t now;
    asm volatile("li $v0, 30\nsyscall\nmove %0, $a0" : "=r"(now) : : "$a1");
    return now;
}

time_t time(time_t *copy) {
    time_t now = clock() / CLOCKS_PER_SEC;
    return copy ? *copy = now : now;
}
#endif

/* An additive generator with the lags 3 and 31, so that the numbers are glibc's. It starts as srand(1) leaves it. */
unsigned __private_random[31] = {
    0x991539b1, 0x16a5bce3, 0x6774a4cd, 0x3e01511e, 0x4e508aaa, 0x61048c05, 0xf5500617, 0x846b7115,
    0x6a19892c, 0x896a97af, 0xdb48f936, 0x14898454, 0x37ffd106, 0xb58bff9c, 0x59e17104, 0xcf918a49,
    0x09378c83, 0x52c7a471, 0x8d293ea9, 0x1f4fc301, 0xc3db71be, 0x39b44e1c, 0xf8a44ef9, 0x4c8b80b1,
    0x19edc328, 0x87bf4bdd, 0xc9b240e5, 0xe9ee4b1b, 0x4382aee7, 0x535b6b41, 0xf3bec5da,
};
int __private_random_position;

int rand(void) {
    LOCK(random);
    int older = __private_random_position, newer = older < 28 ? older + 3 : older - 28;
    unsigned sum = __private_random[newer] += __private_random[older];
    __private_random_position = older < 30 ? older + 1 : 0;
    UNLOCK(random);
    return sum >> 1;
}

void srand(unsigned seed) {
    int word = seed ? seed : 1;
    LOCK(random);
    for (int i = 0; i < 31; i++) {
        __private_random[i] = word;
        /* Times 16807 modulo RAND_MAX, by Schrage's method. */
        word = 16807 * (word % 127773) - 2836 * (word / 127773);
        if (word < 0) word += RAND_MAX;
    }
    for (int round = 0; round < 10; round++)
        for (int i = 0; i < 31; i++) __private_random[i < 28 ? i + 3 : i - 28] += __private_random[i];
    __private_random_position = 0;
    UNLOCK(random);
}

/* Saturates at `limit`, or at one more for a negative number if `is_signed`. */
unsigned __to_number(const char *text, char **end, int base, int is_signed) {
    const char *next = text;
    unsigned value = 0;
    if (base && !WITHIN(base, 2, 36)) return 0;
    while (WITHIN(*next, '\t', '\r') || *next == ' ') next++;
    int is_negative = *next == '-', overflows = 0;
    unsigned limit = is_signed ? 0x7fffffffu + is_negative : -1;
    if (is_negative || *next == '+') next++;
    if ((base == 0 || base == 16) && next[0] == '0' && (next[1] | 32) == 'x' && __digit(next[2]) < 16) next += 2, base = 16;
    if (base == 0) base = *next == '0' ? 8 : 10;
    for (int digit; (digit = __digit(*next)) < base; text = ++next) {
        overflows |= value > (limit - digit) / base;
        value = value * base + digit;
    }
    if (end) *end = (char *)text;
    return overflows ? limit : is_negative ? -value : value;
}

long strtol(const char *text, char **end, int base) { return __to_number(text, end, base, 1); }
unsigned long strtoul(const char *text, char **end, int base) { return __to_number(text, end, base, 0); }
long atol(const char *text) { return __to_number(text, NULL, 10, 1); }
int atoi(const char *text) { return __to_number(text, NULL, 10, 1); }

void __swap_bytes(char *a, char *b, size_t bytes) {
    char *end = a + bytes;
    if (((size_t)a | (size_t)b | bytes) & 3) {
        for (char kept; a < end; a++, b++) kept = *a, *a = *b, *b = kept;
    } else {
        for (int kept; a < end; a += 4, b += 4) kept = *(int *)a, *(int *)a = *(int *)b, *(int *)b = kept;
    }
}

/* Lets the `left` bytes before `middle` and the `right` bytes from it change places. */
void __rotate_bytes(char *middle, size_t left, size_t right) {
    while (left && right) {
        size_t bytes = left < right ? left : right;
        __swap_bytes(middle - bytes, middle, bytes);
        if (left < right) middle += bytes, right -= bytes;
        else middle -= bytes, left -= bytes;
    }
}

typedef int __comparison(const void *, const void *);

/* Of two sorted runs that meet at `middle`. It halves the longer, finds where that cuts the other, and rotates. */
void __merge_runs(char *middle, size_t left, size_t right, size_t size, __comparison *compare) {
    while (left && right && compare(middle - size, middle) > 0) {
        char *first = middle - left * size;
        int halves_left = left >= right;
        size_t half = (halves_left ? left : right) / 2, low = 0, high = halves_left ? right : left;
        while (low < high) {
            size_t probe = (low + high) / 2;
            if (halves_left ? compare(first + half * size, middle + probe * size) > 0
                            : compare(first + probe * size, middle + half * size) <= 0) low = probe + 1;
            else high = probe;
        }
        size_t stay = halves_left ? half : low, come = halves_left ? low : half;
        __rotate_bytes(middle, (left - stay) * size, come * size);
        __merge_runs(first + stay * size, stay, come, size, compare);
        middle += come * size, left -= stay, right -= come;
    }
}

/* A merge sort, so equal elements keep their order, as in glibc. It works in place, since a kernel has no heap. */
void qsort(void *array, size_t count, size_t size, __comparison *compare) {
    for (size_t run = 1; run < count; run *= 2)
        for (size_t middle = run; middle < count; middle += 2 * run)
            __merge_runs((char *)array + middle * size, run, count - middle < run ? count - middle : run, size, compare);
}

void *bsearch(const void *key, const void *array, size_t count, size_t size, __comparison *compare) {
    for (size_t low = 0; low < count;) {
        size_t middle = (low + count) / 2;
        char *element = (char *)array + middle * size;
        int order = compare(key, element);
        if (order == 0) return element;
        if (order < 0) count = middle;
        else low = middle + 1;
    }
    return NULL;
}

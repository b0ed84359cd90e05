/* The characters that were put back, the latest last. */
unsigned char __private_unread[16];
int __private_unread_count;

/* __get_unlocked is getchar for a caller that has the lock. */
#if IS_SHARED && !HAS_OWN_GETCHAR
int __get_unlocked(void);

int getchar(void) {
    LOCK(input);
    int c = __get_unlocked();
    UNLOCK(input);
    return c;
}
#else
#define __get_unlocked getchar
#endif

#define UNREAD() __private_unread[--__private_unread_count]

int __get_unlocked(void) {
    if (__private_unread_count) return UNREAD();
#if HAS_KERNEL
    while (!(UART_LSR & 1));
    return UART_RBR & 0xff;
#else
    return syscall(112);
#endif
}

/* The program's own getchar knows nothing of what was put back. */
#if HAS_OWN_GETCHAR
#define NEXT() (__private_unread_count ? UNREAD() : getchar())
#else
#define NEXT() __get_unlocked()
#endif

int __unget_unlocked(int c) {
    if (c == EOF || __private_unread_count == sizeof __private_unread) return EOF;
    return __private_unread[__private_unread_count++] = c;
}

int fgetc(FILE *file) {
    if (file != stdin) return EOF;
    LOCK(input);
    int c = NEXT();
    UNLOCK(input);
    return c;
}

int getc(FILE *file) { return fgetc(file); }

int ungetc(int c, FILE *file) {
    if (file != stdin) return EOF;
    LOCK(input);
    c = __unget_unlocked(c);
    UNLOCK(input);
    return c;
}

char *fgets(char *buffer, int size, FILE *file) {
    int length = 0, c = 0;
    if (size < 1 || file != stdin) return NULL;
    LOCK(input);
    while (length < size - 1 && c != '\n' && (c = NEXT()) != EOF) buffer[length++] = c;
    UNLOCK(input);
    if (c == EOF && length == 0) return NULL;
    buffer[length] = 0;
    return buffer;
}

/* A text, or the console if there is none, and how many characters have been taken from it. */
struct __source { const unsigned char *text; int count; };

/* The next character, which stays to be read. */
int __peek(struct __source *source) {
    if (source->text) return source->text[source->count] ? source->text[source->count] : EOF;
    return __private_unread_count ? __private_unread[__private_unread_count - 1] : __unget_unlocked(__get_unlocked());
}

/* After a __peek that did not give EOF. */
int __take(struct __source *source) {
    int position = source->count++;
    return source->text ? source->text[position] : UNREAD();
}

void __skip_space(struct __source *source) {
    while (isspace(__peek(source))) __take(source);
}

/* Reads at most `width` characters. Gives 0 if there is no digit. */
int __scan_number(struct __source *source, int letter, int width, unsigned *result) {
    int base = letter == 'i' ? 0 : letter == 'o' ? 8 : letter == 'd' || letter == 'u' ? 10 : 16;
    int sign = __peek(source), found = 0;
    unsigned value = *result = 0;
    if (letter == 'p' && sign == '(' && (width < 0 || width >= 5)) {
        const char *rest = "(nil)";
        for (; *rest && tolower(__peek(source)) == *rest; rest++) __take(source);
        return !*rest;
    }
    if (sign == '-' || sign == '+') __take(source), width--;
    if (width && (base == 0 || base == 16) && __peek(source) == '0') {
        __take(source), width--, found = 1;
        if (width && (__peek(source) | 32) == 'x') __take(source), width--, base = 16;
        else if (base == 0) base = 8;
    }
    if (base == 0) base = 10;
    for (; width && __digit(__peek(source)) < base; width--, found = 1) value = value * base + __digit(__take(source));
    *result = sign == '-' ? -value : value;
    return found;
}

/* Whether %c, %s or %[...] takes a character. `end` is the conversion's last character. */
int __accepts(const unsigned char *conversion, const unsigned char *end, int c) {
    if (c == EOF) return 0;
    if (*conversion != '[') return *conversion == 'c' || !isspace(c);
    int is_negated = conversion[1] == '^';
    for (const unsigned char *first = conversion + 1 + is_negated, *next = first; next < end; next++) {
        int is_range = *next == '-' && next > first && next + 1 < end && next[-1] <= next[1];
        if (is_range ? WITHIN(c, next[-1], next[1]) : c == *next) return !is_negated;
    }
    return is_negated;
}

int __scan(struct __source *source, const unsigned char *format, va_list places) {
    int assigned = 0;
    for (; *format; format++) {
        if (isspace(*format)) {
            __skip_space(source);
            continue;
        }
        if (*format != '%') {
            if (__peek(source) == EOF) return assigned ? assigned : EOF;
            if (__peek(source) != *format) break;
            __take(source);
            continue;
        }
        int keeps = *++format != '*', width = 0, shift = 0;
        for (format += !keeps; WITHIN(*format, '0', '9'); format++) width = 10 * width + *format - '0';
        for (; *format == 'h' || *format == 'l' || *format == 'z' || *format == 't'; format++)
            if (*format == 'h') shift = shift ? 24 : 16;
        const unsigned char *conversion = format;
        int letter = *format;
        if (letter == '[') {
            /* A ] that comes first is one of the set. */
            format += 1 + (format[1] == '^');
            if (*format) do format++; while (*format && *format != ']');
        }
        if (!*format) break;
        char *place = keeps && letter != '%' ? va_arg(places, char *) : NULL;
        if (letter == 'n') {
            if (keeps) __store_integer(place, source->count, shift);
            continue;
        }

        if (width == 0) width = letter == 'c' ? 1 : -1;
        if (letter != 'c' && letter != '[') __skip_space(source);
        if (__peek(source) == EOF) return assigned ? assigned : EOF;
        if (letter == '%') {
            if (__peek(source) != '%') break;
            __take(source);
            continue;
        }
        if (letter == 'c' || letter == 's' || letter == '[') {
            if (!__accepts(conversion, format, __peek(source))) break;
            for (; width && __accepts(conversion, format, __peek(source)); width--) {
                int c = __take(source);
                if (keeps) *place++ = c;
            }
            if (keeps && letter != 'c') *place = 0;
        } else {
            unsigned value;
            if (!__takes_value(letter) || !__scan_number(source, letter, width, &value)) break;
            if (keeps) __store_integer(place, value, shift);
        }
        assigned += keeps;
    }
    return assigned;
}

int scanf(const char *format, ...) {
    LOCK(input);
    int assigned = __scan(&(struct __source){NULL}, format, MORE);
    UNLOCK(input);
    return assigned;
}

int sscanf(const char *text, const char *format, ...) { return __scan(&(struct __source){text}, format, MORE); }

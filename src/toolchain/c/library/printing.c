/* __put_unlocked is putchar for a caller that has the lock. */
#if IS_SHARED && !HAS_OWN_PUTCHAR
int __put_unlocked(int c);

int putchar(int c) {
    LOCK(output);
    c = __put_unlocked(c);
    UNLOCK(output);
    return c;
}
#else
#define __put_unlocked putchar
#endif

int __put_unlocked(int c) {
#if HAS_KERNEL
    while (!(UART_LSR & 0x20));
    UART_THR = c & 0xff;
    /* The next poll must see this byte in the transmitter. */
    mfence();
#else
    syscall(11, c);
#endif
    return c & 0xff;
}

int fputc(int c, FILE *file) { return file == stdin ? EOF : putchar(c); }
int putc(int c, FILE *file) { return file == stdin ? EOF : putchar(c); }
int fflush(FILE *file) { return 0; }

int fputs(const char *text, FILE *file) {
    if (file == stdin) return EOF;
    LOCK(output);
    while (*text) __put_unlocked(*text++);
    UNLOCK(output);
    return 1;
}

int puts(const char *text) {
    const char *next = text;
    LOCK(output);
    while (*next) __put_unlocked(*next++);
    __put_unlocked('\n');
    UNLOCK(output);
    return next - text + 1;
}

/* The console, or else a buffer of `size` bytes. */
struct __sink { char *buffer; size_t size, count; int is_console; };

/* Writes `length` bytes of text, or that many copies of its first. */
void __write(struct __sink *sink, const char *text, int length, int step) {
    size_t count = sink->count;
    if (length <= 0) return;
    for (; length > 0; length--, count++, text += step) {
        if (sink->is_console) __put_unlocked(*text);
        else if (count < sink->size) sink->buffer[count] = *text;
    }
    sink->count = count;
}

enum { LEFT = 1, ZEROS = 2, PLUS = 4, SPACE = 8, PREFIX = 16 };

int __flag(int c) { return c == '-' ? LEFT : c == '0' ? ZEROS : c == '+' ? PLUS : c == ' ' ? SPACE : c == '#' ? PREFIX : 0; }

/* `precision` is negative if none was given. */
void __convert(struct __sink *sink, int letter, unsigned value, int flags, int width, int precision) {
    char digits[12];
    const char *prefix = "";
    char *text = digits + sizeof digits;
    int length = 0, zeros = 0, prefix_length = 0;
    if (letter == 'p' && !value) letter = 's', value = (unsigned)"(nil)", precision = -1;
    if (letter == 's') {
        text = value ? (char *)value : precision < 0 || precision >= 6 ? "(null)" : "";
        while (length != precision && text[length]) length++;
    } else if (letter == 'c') {
        *--text = value;
        length = 1;
    } else {
        unsigned base = letter == 'o' ? 8 : (letter | 32) == 'x' || letter == 'p' ? 16 : 10;
        if (letter == 'd' || letter == 'i') {
            prefix = (int)value < 0 ? "-" : flags & PLUS ? "+" : " ";
            prefix_length = (int)value < 0 || flags & (PLUS | SPACE);
            if ((int)value < 0) value = -value;
        } else if (letter == 'p') {
            prefix_length = flags & (PLUS | SPACE) ? 3 : 2;
            prefix = flags & PLUS ? "+0x" : flags & SPACE ? " 0x" : "0x";
        } else if (base == 16 && flags & PREFIX && value) {
            prefix = letter == 'X' ? "0X" : "0x";
            prefix_length = 2;
        }
        for (; value; value /= base, length++) *--text = (letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[value % base];
        zeros = (precision < 0 ? 1 : precision) - length;
        if (zeros <= 0) zeros = base == 8 && flags & PREFIX;
        if ((flags & (ZEROS | LEFT)) == ZEROS && precision < 0 && zeros < width - prefix_length - length)
            zeros = width - prefix_length - length;
    }
    width -= prefix_length + zeros + length;
    if (width > 0 && !(flags & LEFT)) __write(sink, " ", width, 0);
    if (prefix_length) __write(sink, prefix, prefix_length, 1);
    if (zeros) __write(sink, "0", zeros, 0);
    __write(sink, text, length, 1);
    if (width > 0 && flags & LEFT) __write(sink, " ", width, 0);
}

/* For %n and scanf. `shift` is how many bits the integer has fewer than 32. */
void __store_integer(void *place, unsigned value, int shift) {
    if (shift == 0) *(unsigned *)place = value;
    else if (shift == 16) *(short *)place = value;
    else *(char *)place = value;
}

int __takes_value(int c) { return c == 'd' || c == 's' || c == 'c' || c == 'u' || (c | 32) == 'x' || c == 'i' || c == 'o' || c == 'p'; }

int __format(struct __sink *sink, const char *format, va_list values) {
    while (*format) {
        const char *start = format;
        while (*format && *format != '%') format++;
        if (format != start) __write(sink, start, format - start, 1);
        if (!*format) break;
        start = format++;

        int flags = 0, width = 0, precision = -1, shift = 0;
        for (int flag; (flag = __flag(*format)); format++) flags |= flag;
        if (*format == '*') width = va_arg(values, int), format++;
        else while (WITHIN(*format, '0', '9')) width = 10 * width + *format++ - '0';
        if (width < 0) width = -width, flags |= LEFT;
        if (*format == '.') {
            precision = 0;
            if (*++format == '*') precision = va_arg(values, int), format++;
            else while (WITHIN(*format, '0', '9')) precision = 10 * precision + *format++ - '0';
        }
        for (; *format == 'h' || *format == 'l' || *format == 'z' || *format == 't'; format++)
            if (*format == 'h') shift = shift ? 24 : 16;

        if (!*format) return -1;
        if (*format == '%') __write(sink, format, 1, 1);
        else if (*format == 'n') __store_integer(va_arg(values, void *), sink->count, shift);
        else if (!__takes_value(*format)) __write(sink, start, format + 1 - start, 1);
        else {
            unsigned value = va_arg(values, unsigned) << shift;
            value = *format == 'd' || *format == 'i' ? (int)value >> shift : value >> shift;
            __convert(sink, *format, value, flags, width, precision);
        }
        format++;
    }
    return sink->count;
}

int vsnprintf(char *buffer, size_t size, const char *format, va_list values) {
    struct __sink sink = {buffer, size};
    int result = __format(&sink, format, values);
    if (size) buffer[sink.count < size ? sink.count : size - 1] = 0;
    return result;
}

int __print_locked(const char *format, va_list values) {
    LOCK(output);
    int result = __format(&(struct __sink){.is_console = 1}, format, values);
    UNLOCK(output);
    return result;
}

#define MORE __builtin_more_arguments()

int vprintf(const char *format, va_list values) { return __print_locked(format, values); }
int vfprintf(FILE *file, const char *format, va_list values) { return file == stdin ? EOF : __print_locked(format, values); }
int printf(const char *format, ...) { return __print_locked(format, MORE); }
int fprintf(FILE *file, const char *format, ...) { return file == stdin ? EOF : __print_locked(format, MORE); }
int snprintf(char *buffer, size_t size, const char *format, ...) { return vsnprintf(buffer, size, format, MORE); }
int sprintf(char *buffer, const char *format, ...) { return vsnprintf(buffer, -1, format, MORE); }

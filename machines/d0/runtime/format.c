/* The printf family, written to be small. */
#include "console.h"
#include <stdarg.h>

typedef struct {
    /* Moves by `step`, which is 0 for a device. */
    volatile char *next;
    int step;
    size_t room, count;
} Output;

/* The first five are in the order of their characters below. */
enum { LEFT = 1, PLUS = 2, SPACE = 4, ALTERNATE = 8, ZEROS = 16, LONG = 32, PRECISE = 64 };
static const char flag_characters[] = "-+ #0";

/* Writes a character so many times, if that is more than none. */
static __attribute__((noinline)) void put(Output *out, char c, int times) {
    for (; times > 0; times--) {
        if (out->count++ >= out->room) continue;
        *out->next = c;
        out->next += out->step;
    }
}

/* Doubles the digits once for each bit, and so needs no division. They end at `end`, and zero has none. */
static __attribute__((noinline)) char *spell(unsigned long number, unsigned base, char ten, char *end) {
    char *first = end;
    for (int bits = 32; bits; bits--, number <<= 1) {
        unsigned carry = number >> 31;
        for (char *digit = end; digit != first;) {
            unsigned doubled = *--digit * 2 + carry;
            carry = doubled >= base;
            *digit = carry ? doubled - base : doubled;
        }
        if (carry) *--first = 1;
    }
    for (char *digit = first; digit != end; digit++) *digit += *digit < 10 ? '0' : ten - 10;
    return first;
}

static int print(Output *out, const char *format, va_list arguments) {
    for (char c; (c = *format++);) {
        if (c != '%' || (*format == '%' && format++)) {
            put(out, c, 1);
            continue;
        }

        unsigned flags = 0, bit = 1;
        for (const char *flag = flag_characters; *flag;) {
            if (*flag++ != *format) bit <<= 1;
            else flags |= bit, bit = 1, flag = flag_characters, format++;
        }
        int width = 0, precision = 0;
        for (;; format++) {
            c = *format;
            if (c == '*') precision = va_arg(arguments, int);
            else if (is_digit(c)) precision = precision * 10 + c - '0';
            else if (c == '.') width = precision, precision = 0, flags |= PRECISE;
            else if (c == 'l' || c == 'j') flags |= LONG;
            else if (c != 'h' && c != 'z' && c != 't') break;
        }
        if (!c) break;
        format++;
        if (!(flags & PRECISE)) width = precision, precision = -1;
        if (width < 0) width = -width, flags |= LEFT;

        /* A field is a sign or a prefix, then zeros, then the text. */
        char digits[11], *text = digits, sign = 0, letter = 0;
        int length = 1, zeros = 0;
        if (c == 'n') {
            if (flags & LONG) *va_arg(arguments, long *) = out->count;
            else *va_arg(arguments, int *) = out->count;
            continue;
        } else if (c == 'c') *text = va_arg(arguments, int);
        else if (c == 's') {
            text = va_arg(arguments, char *);
            for (length = 0; (unsigned)length < (unsigned)precision && text[length];) length++;
        } else {
            unsigned long number = flags & LONG ? va_arg(arguments, unsigned long) : va_arg(arguments, unsigned);
            unsigned base = c == 'o' ? 8 : 10;
            if (c == 'p') c = 'x', flags |= ALTERNATE;
            if (c == 'd' || c == 'i') {
                if (!(flags & LONG)) number = (int)number;
                sign = flags & PLUS ? '+' : flags & SPACE ? ' ' : 0;
                if ((long)number < 0) sign = '-', number = -number;
            } else if ((c | 0x20) == 'x') {
                base = 16;
                if (flags & ALTERNATE && number) sign = '0', letter = c;
            }
            text = spell(number, base, c - 'x' + 'a', digits + sizeof digits);
            length = digits + sizeof digits - text;
            width -= !!sign + !!letter;
            zeros = precision - length;
            if (precision < 0) zeros = (flags & (ZEROS | LEFT)) == ZEROS ? width - length : 0;
            if (zeros <= 0) zeros = (precision < 0 && !length) || (c == 'o' && flags & ALTERNATE);
        }

        width -= zeros + length;
        if (!(flags & LEFT)) put(out, ' ', width), width = 0;
        put(out, sign, sign != 0);
        put(out, letter, letter != 0);
        put(out, '0', zeros);
        while (length--) put(out, *text++, 1);
        put(out, ' ', width);
    }
    return out->count;
}

WEAK int vfprintf(FILE *stream, const char *format, va_list arguments) {
    Output out = {(volatile char *)stream->device, 0, SIZE_MAX, 0};
    return print(&out, format, arguments);
}

WEAK int vsnprintf(char *to, size_t size, const char *format, va_list arguments) {
    Output out = {to, 1, size ? size - 1 : 0, 0};
    int count = print(&out, format, arguments);
    if (size) *out.next = '\0';
    return count;
}

WEAK int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }
WEAK int vsprintf(char *to, const char *format, va_list arguments) { return vsnprintf(to, SIZE_MAX, format, arguments); }
WEAK int printf(const char *format, ...) { FORWARD(format, vfprintf(stdout, format, arguments)); }
WEAK int fprintf(FILE *stream, const char *format, ...) { FORWARD(format, vfprintf(stream, format, arguments)); }
WEAK int sprintf(char *to, const char *format, ...) { FORWARD(format, vsnprintf(to, SIZE_MAX, format, arguments)); }
WEAK int snprintf(char *to, size_t size, const char *format, ...) {
    FORWARD(format, vsnprintf(to, size, format, arguments));
}

/* What the printf family does, over any writer. */
#include "print.h"
#include <limits.h>
#include <string.h>
#include <wchar.h>

void __put(Writer *out, const char *text, size_t length) {
    if (length) out->put(out, text, length);
    out->count += length;
}

void __repeat(Writer *out, char c, int count) {
    for (; count > 0; count--) __put(out, &c, 1);
}

int __open_field(Writer *out, const Field *field, char sign, const char *prefix, int length) {
    int prefix_length = strlen(prefix), padding = field->width - length - prefix_length - (sign != '\0');
    if (!(field->flags & (LEFT | ZEROS))) __repeat(out, ' ', padding);
    if (sign) __put(out, &sign, 1);
    __put(out, prefix, prefix_length);
    if (field->flags & LEFT) return padding;
    if (field->flags & ZEROS) __repeat(out, '0', padding);
    return 0;
}

static void print_text(Writer *out, Field *field, const char *text, size_t length) {
    field->flags &= ~ZEROS;
    int padding = __open_field(out, field, '\0', "", length);
    __put(out, text, length);
    __repeat(out, ' ', padding);
}

static void print_string(Writer *out, Field *field, const char *text) {
    if (!text) text = "(null)";
    size_t length = 0;
    while ((field->precision < 0 || length < (size_t)field->precision) && text[length]) length++;
    print_text(out, field, text, length);
}

static void print_wide(Writer *out, Field *field, const wchar_t *text) {
    char units[MB_LEN_MAX];
    size_t length = 0, limit = field->precision < 0 ? SIZE_MAX : (size_t)field->precision;
    const wchar_t *end = text;
    for (; length < limit && *end; end++) {
        size_t more = wcrtomb(units, *end, NULL);
        if (more == (size_t)-1) out->failed = true;
        if (more > limit - length || out->failed) break;
        length += more;
    }
    field->flags &= ~ZEROS;
    int padding = __open_field(out, field, '\0', "", length);
    for (; text != end; text++) __put(out, units, wcrtomb(units, *text, NULL));
    __repeat(out, ' ', padding);
}

/* Divides by a small base in pieces that fit a long, which is quicker and far smaller than wide division. */
static unsigned remove_digit(uintmax_t *value, unsigned base) {
    unsigned long rest = 0;
#if UINTMAX_MAX > ULONG_MAX
    if (*value > ULONG_MAX) {
        unsigned long high = *value >> 32, low = *value;
        unsigned long middle = high % base << 16 | low >> 16;
        rest = middle % base << 16 | (low & 0xffff);
        *value = (uintmax_t)(high / base) << 32 | middle / base << 16 | rest / base;
        return rest % base;
    }
#endif
    rest = *value;
    *value = rest / base;
    return rest % base;
}

static void print_integer(Writer *out, Field *field, char sign, uintmax_t value, unsigned base) {
    char digits[sizeof value * CHAR_BIT / 3 + 1], *end = digits + sizeof digits, *first = end;
    while (value) *--first = digits_of(field)[remove_digit(&value, base)];
    int length = end - first, zeros = (field->precision < 0 ? 1 : field->precision) - length;
    bool alternate = field->flags & ALTERNATE;
    if (zeros <= 0) zeros = alternate && base == 8;
    if (field->precision >= 0) field->flags &= ~ZEROS;
    const char *prefix = !alternate || base != 16 || !length ? "" : field->letter == 'X' ? "0X" : "0x";
    int padding = __open_field(out, field, sign, prefix, zeros + length);
    __repeat(out, '0', zeros);
    __put(out, first, length);
    __repeat(out, ' ', padding);
}

static intmax_t next_signed(va_list *arguments, Length length) {
    if (length == LONGEST) return va_arg(*arguments, intmax_t);
    if (length == LONG) return va_arg(*arguments, long);
    int value = va_arg(*arguments, int);
    return length == CHAR ? (signed char)value : length == SHORT ? (short)value : value;
}

static uintmax_t next_unsigned(va_list *arguments, Length length) {
    static const uintmax_t masks[] = {UCHAR_MAX, USHRT_MAX, UINT_MAX, ULONG_MAX, UINTMAX_MAX};
    return next_signed(arguments, length) & masks[length];
}

static void convert(Writer *out, Field *field, Length length, va_list *arguments) {
    switch (lower_case(field->letter)) {
    case 'd': case 'i': {
        intmax_t value = next_signed(arguments, length);
        print_integer(out, field, sign_of(field, value < 0), value < 0 ? -(uintmax_t)value : (uintmax_t)value, 10);
        break;
    }
    case 'u': print_integer(out, field, '\0', next_unsigned(arguments, length), 10); break;
    case 'o': print_integer(out, field, '\0', next_unsigned(arguments, length), 8); break;
    case 'x': print_integer(out, field, '\0', next_unsigned(arguments, length), 16); break;
    case 'p': {
        void *pointer = va_arg(*arguments, void *);
        field->flags |= ALTERNATE;
        if (pointer) print_integer(out, field, '\0', (uintptr_t)pointer, 16);
        else print_text(out, field, "(nil)", 5);
        break;
    }
    case 'c':
        field->precision = -1;
        if (length == LONG) print_wide(out, field, (wchar_t[]){va_arg(*arguments, wint_t), 0});
        else print_text(out, field, &(char){va_arg(*arguments, int)}, 1);
        break;
    case 's':
        if (length == LONG) print_wide(out, field, va_arg(*arguments, wchar_t *));
        else print_string(out, field, va_arg(*arguments, char *));
        break;
#ifdef __SIZEOF_DOUBLE__
    case 'a': case 'e': case 'f': case 'g': __print_float(out, field, va_arg(*arguments, double)); break;
#endif
    case 'n': store_integer(va_arg(*arguments, void *), length, out->count); break;
    case '%': __put(out, "%", 1); break;
    default: __put(out, (char[]){'%', field->letter}, 2);
    }
}

static unsigned flag_of(char c) {
    return c == '-' ? LEFT : c == '+' ? PLUS : c == ' ' ? SPACE : c == '#' ? ALTERNATE : c == '0' ? ZEROS : 0;
}

static int read_amount(const char **format, va_list *arguments) {
    if (**format != '*') return read_count(format);
    ++*format;
    return va_arg(*arguments, int);
}

int __print(Writer *out, const char *format, va_list given) {
    va_list arguments;
    va_copy(arguments, given);
    for (;;) {
        const char *plain = format;
        while (*format && *format != '%') format++;
        __put(out, plain, format - plain);
        if (!*format++) break;
        Field field = {.precision = -1};
        for (unsigned flag; (flag = flag_of(*format)); format++) field.flags |= flag;
        field.width = read_amount(&format, &arguments);
        if (field.width < 0) field.flags |= LEFT, field.width = -field.width;
        if (*format == '.') format++, field.precision = read_amount(&format, &arguments);
        Length length = read_length(&format);
        if (!(field.letter = *format++)) break;
        convert(out, &field, length, &arguments);
    }
    va_end(arguments);
    return out->failed || out->count > INT_MAX ? -1 : (int)out->count;
}

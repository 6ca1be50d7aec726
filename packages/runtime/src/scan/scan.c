/* What the scanf family does, over any reader. */
#include "../internal/length.h"
#include "reader.h"
#include <stdarg.h>
#include <string.h>
#include <wchar.h>

typedef struct {
    char letter;
    Length length;
    /* The characters between the brackets of %[...]. */
    const char *set, *set_end;
    /* Null when the value is to be dropped. */
    void *to;
} Conversion;

static bool in_set(const char *set, const char *end, int c) {
    bool negated = *set == '^';
    for (set += negated; set < end; set++) {
        unsigned char low = *set, high = low;
        if (set[1] == '-' && set + 2 < end) high = *(set += 2);
        if (c >= low && c <= high) return !negated;
    }
    return negated;
}

static bool belongs(const Conversion *conversion, int c) {
    if (c == EOF) return false;
    if (conversion->letter == '[') return in_set(conversion->set, conversion->set_end, c);
    return conversion->letter == 'c' || !is_space(c);
}

static bool scan_text(Reader *in, const Conversion *conversion) {
    char *narrow = conversion->length == LONG ? NULL : conversion->to;
    wchar_t *wide = conversion->length == LONG ? conversion->to : NULL;
    mbstate_t state = {0};
    size_t start = in->position;
    for (int c; belongs(conversion, c = peek(in)); advance(in)) {
        char unit = c;
        if (narrow) *narrow++ = unit;
        if (!wide) continue;
        size_t used = mbrtowc(wide, &unit, 1, &state);
        if (used == (size_t)-1) return false;
        if (used != (size_t)-2) wide++;
    }
    if (in->position == start) return false;
    if (conversion->letter == 'c') return true;
    if (narrow) *narrow = '\0';
    if (wide) *wide = 0;
    return true;
}

static bool scan_integer(Reader *in, void *to, Length length, int base) {
    Integer number;
    __read_integer(in, base, &number);
    if (!is_whole(in)) return false;
    if (to) store_integer(to, length, number.negative ? -number.magnitude : number.magnitude);
    return true;
}

#ifdef __SIZEOF_DOUBLE__
static bool scan_float(Reader *in, void *to, Length length) {
    float narrow = length == INT ? __read_float(in) : 0;
    double wide = length == INT ? 0 : __read_double(in);
    if (!is_whole(in)) return false;
    if (!to) return true;
    if (length == INT) *(float *)to = narrow;
    else if (length == LONG) *(double *)to = wide;
    else *(long double *)to = wide;
    return true;
}
#endif

static bool convert(Reader *in, const Conversion *conversion) {
    void *to = conversion->to;
    in->accepted = 0;
    switch (lower_case(conversion->letter)) {
    case 'c': case 's': case '[': return scan_text(in, conversion);
    case 'd': case 'u': return scan_integer(in, to, conversion->length, 10);
    case 'i': return scan_integer(in, to, conversion->length, 0);
    case 'o': return scan_integer(in, to, conversion->length, 8);
    case 'x': return scan_integer(in, to, conversion->length, 16);
    case 'p': return scan_integer(in, to, LENGTH_OF(void *), 16);
#ifdef __SIZEOF_DOUBLE__
    case 'a': case 'e': case 'f': case 'g': return scan_float(in, to, conversion->length);
#endif
    default: return false;
    }
}

/* Reads a conversion from its length on. Returns the rest of the format, or null if it is cut short. */
static const char *read_conversion(const char *format, Conversion *conversion) {
    conversion->length = read_length(&format);
    conversion->letter = *format++;
    if (conversion->letter != '[') return conversion->letter ? format : NULL;
    conversion->set = format;
    if (*format == '^') format++;
    conversion->set_end = *format ? strchr(format + 1, ']') : NULL;
    return conversion->set_end ? conversion->set_end + 1 : NULL;
}

int __scan(Reader *in, const char *format, va_list arguments) {
    int assigned = 0;
    while (*format) {
        unsigned char c = *format++;
        if (is_space(c)) {
            __skip_space(in);
            continue;
        }
        if (c != '%' || *format == '%') {
            if (c == '%') format++, __skip_space(in);
            if (peek(in) != c) return peek(in) == EOF && !assigned ? EOF : assigned;
            advance(in);
            continue;
        }
        bool dropped = *format == '*';
        format += dropped;
        size_t width = read_count(&format);
        Conversion conversion;
        if (!(format = read_conversion(format, &conversion))) break;
        conversion.to = dropped ? NULL : va_arg(arguments, void *);
        if (conversion.letter == 'n') {
            if (!dropped) store_integer(conversion.to, conversion.length, in->position);
            continue;
        }
        if (conversion.letter != 'c' && conversion.letter != '[') __skip_space(in);
        if (peek(in) == EOF) return assigned ? assigned : EOF;
        if (!width && conversion.letter == 'c') width = 1;
        if (width) in->limit = in->position + width;
        if (!convert(in, &conversion)) break;
        in->limit = SIZE_MAX;
        assigned += !dropped;
    }
    return assigned;
}

WEAK int vsscanf(const char *text, const char *format, va_list arguments) {
    Reader in;
    __read_string(&in, text);
    return __scan(&in, format, arguments);
}

WEAK int sscanf(const char *text, const char *format, ...) { FORWARD(format, vsscanf(text, format, arguments)); }

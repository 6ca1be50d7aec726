/* strtod and scanf's floats, correctly rounded. */
#include "../scan/reader.h"
#include "decimal.h"
#include "parts.h"
#include <errno.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    enum { NUMBER, INFINITE, NOT_A_NUMBER } kind;
    bool negative;
    uint64_t significand;
    int exponent;
} Parsed;

/* Beyond these powers of 10 and of 2, every format overflows or underflows. */
enum { DECIMAL_RANGE = 400, BINARY_RANGE = 2000 };
/* A whole number of this many digits has from 60 to 64 bits. */
enum { WHOLE_DIGITS = 19 };

static int clamp(long n, int limit) { return n > limit ? limit : n < -limit ? -limit : n; }

static bool take_word(Reader *in, const char *word) {
    while (*word && __take(in, *word)) word++;
    if (!*word) accept(in);
    return !*word;
}

static long read_exponent(Reader *in, char letter) {
    if (!is_whole(in) || !__take(in, letter)) return 0;
    bool negative = __take_sign(in);
    long value = 0;
    for (; is_digit(peek(in)); advance(in), accept(in))
        if (value < 100000000) value = value * 10 + (peek(in) - '0');
    return negative ? -value : value;
}

/* Reads digits with at most one point among them. Returns how many of the significant ones precede it. */
static long read_digits(Reader *in, int base, Decimal *d) {
    long point = 0;
    bool in_fraction = false;
    for (;;) {
        int digit = digit_value(peek(in));
        if (digit < base) {
            if (digit || d->count) append_digit(d, digit);
            point += (d->count != 0) - in_fraction;
            advance(in);
            accept(in);
        } else if (!in_fraction && peek(in) == '.') {
            bool after_digit = is_whole(in);
            in_fraction = true;
            advance(in);
            if (after_digit) accept(in);
        } else {
            drop_trailing_zeros(d);
            return point;
        }
    }
}

static uint64_t leading_digits(const Decimal *d, int count, int base) {
    uint64_t value = 0;
    for (int i = 0; i < count; i++) value = value * base + digit_at(d, i);
    return value | (d->inexact || d->count > count);
}

static void read_number(Reader *in, Parsed *number) {
    Decimal d;
    d.count = d.inexact = 0;
    bool zero = take_word(in, "0");
    if (zero && __take(in, 'x')) {
        long point = read_digits(in, 16, &d);
        number->exponent = clamp(4 * (point - 16) + read_exponent(in, 'p'), BINARY_RANGE);
        number->significand = leading_digits(&d, 16, 16);
        return;
    }
    long point = read_digits(in, 10, &d);
    d.point = clamp(point + read_exponent(in, 'e'), DECIMAL_RANGE);
    /* 2 to the 3 is less than 10, so no step goes too far. */
    while (d.count && d.point != WHOLE_DIGITS) {
        int step = 3 * (WHOLE_DIGITS - d.point);
        __scale_decimal(&d, step);
        number->exponent -= step;
    }
    number->significand = leading_digits(&d, WHOLE_DIGITS, 10);
}

static void parse(Reader *in, Parsed *number) {
    *number = (Parsed){.negative = __take_sign(in)};
    int first = lower_case(peek(in));
    if (first == 'i' && take_word(in, "inf")) {
        number->kind = INFINITE;
        take_word(in, "inity");
    } else if (first == 'n' && take_word(in, "nan")) {
        number->kind = NOT_A_NUMBER;
        if (!__take(in, '(')) return;
        while (digit_value(peek(in)) < 36 || peek(in) == '_') advance(in);
        take_word(in, ")");
    } else if (first == '.' || is_digit(first)) {
        read_number(in, number);
    }
    if (!in->accepted) number->negative = false;
}

static double special(const Parsed *number) {
    return copysign(number->kind == INFINITE ? HUGE_VAL : nan(""), number->negative ? -1.0 : 1.0);
}

float __read_float(Reader *in) {
    Parsed number;
    parse(in, &number);
    if (number.kind != NUMBER) return special(&number);
    float x = __compose_float(number.negative, number.significand, number.exponent);
    if (number.significand && (!isnormal(x) || fabsf(x) == HUGE_VALF)) errno = ERANGE;
    return x;
}

double __read_double(Reader *in) {
    Parsed number;
    parse(in, &number);
    if (number.kind != NUMBER) return special(&number);
    double x = __compose_double(number.negative, number.significand, number.exponent);
    if (number.significand && (!isnormal(x) || fabs(x) == HUGE_VAL)) errno = ERANGE;
    return x;
}

static Reader *start(Reader *in, const char *text) {
    __read_string(in, text);
    __skip_space(in);
    return in;
}

WEAK float strtof(const char *text, char **end) {
    Reader in;
    float x = __read_float(start(&in, text));
    if (end) *end = (char *)text + in.accepted;
    return x;
}

WEAK double strtod(const char *text, char **end) {
    Reader in;
    double x = __read_double(start(&in, text));
    if (end) *end = (char *)text + in.accepted;
    return x;
}

WEAK long double strtold(const char *text, char **end) { return strtod(text, end); }
WEAK double atof(const char *text) { return strtod(text, NULL); }

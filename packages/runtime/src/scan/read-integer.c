#include "reader.h"
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

/* Below this, one more digit cannot overflow, which spares a division. */
#define SAFE (UINTMAX_MAX / 64)

void __read_integer(Reader *in, int base, Integer *number) {
    *number = (Integer){.negative = __take_sign(in)};
    if (__take(in, '0')) {
        accept(in);
        if ((base == 0 || base == 16) && __take(in, 'x')) base = 16;
        if (base == 0) base = 8;
    }
    if (base == 0) base = 10;
    for (int digit; (digit = digit_value(peek(in))) < base; advance(in), accept(in)) {
        if (number->magnitude > SAFE && number->magnitude > (UINTMAX_MAX - digit) / base) number->overflowed = true;
        number->magnitude = number->magnitude * base + digit;
    }
}

/* Parses a number for a type whose greatest value is `greatest`, and clamps it to that type's range. */
static uintmax_t parse(const char *text, char **end, int base, bool is_signed, uintmax_t greatest) {
    Reader in;
    Integer number = {0};
    __read_string(&in, text);
    __skip_space(&in);
    if (base < 0 || base == 1 || base > 36) errno = EINVAL;
    else __read_integer(&in, base, &number);
    if (end) *end = (char *)text + in.accepted;
    uintmax_t limit = greatest + (is_signed && number.negative);
    if (!number.overflowed && number.magnitude <= limit) return number.negative ? -number.magnitude : number.magnitude;
    errno = ERANGE;
    return limit;
}

WEAK long strtol(const char *text, char **end, int base) { return parse(text, end, base, true, LONG_MAX); }
WEAK unsigned long strtoul(const char *text, char **end, int base) { return parse(text, end, base, false, ULONG_MAX); }
WEAK intmax_t strtoimax(const char *text, char **end, int base) { return parse(text, end, base, true, INTMAX_MAX); }
WEAK uintmax_t strtoumax(const char *text, char **end, int base) { return parse(text, end, base, false, UINTMAX_MAX); }

/* These need no check for overflow, so they are spared the wide arithmetic. */
WEAK long atol(const char *text) {
    while (is_space(*text)) text++;
    bool negative = *text == '-';
    if (negative || *text == '+') text++;
    unsigned long value = 0;
    while (is_digit(*text)) value = value * 10 + (*text++ - '0');
    return negative ? -value : value;
}

WEAK int atoi(const char *text) { return atol(text); }

#ifdef __SIZEOF_LONG_LONG__
WEAK long long strtoll(const char *text, char **end, int base) { return parse(text, end, base, true, LLONG_MAX); }
WEAK unsigned long long strtoull(const char *text, char **end, int base) {
    return parse(text, end, base, false, ULLONG_MAX);
}
WEAK long long atoll(const char *text) { return parse(text, NULL, 10, true, LLONG_MAX); }
#endif

/* The length modifiers that printf and scanf share. Each is reduced to the basic type of its size. */
#pragma once
#include "library.h"

typedef enum { CHAR, SHORT, INT, LONG, LONGEST } Length;

#define LENGTH_OF(type) (sizeof(type) == sizeof(int) ? INT : sizeof(type) == sizeof(long) ? LONG : LONGEST)

static inline Length read_length(const char **format) {
    switch (*(*format)++) {
    case 'h': return **format == 'h' ? ++*format, CHAR : SHORT;
    case 'l': return **format == 'l' ? ++*format, LONGEST : LONG;
    case 'j': case 'q': case 'L': return LONGEST;
    case 'z': return LENGTH_OF(size_t);
    case 't': return LENGTH_OF(ptrdiff_t);
    default: return --*format, INT;
    }
}

static inline int read_count(const char **format) {
    unsigned count = 0;
    while (is_digit(**format)) count = count * 10 + (*(*format)++ - '0');
    return count & __INT_MAX__;
}

static inline void store_integer(void *to, Length length, uintmax_t value) {
    switch (length) {
    case CHAR: *(unsigned char *)to = value; break;
    case SHORT: *(unsigned short *)to = value; break;
    case INT: *(unsigned *)to = value; break;
    case LONG: *(unsigned long *)to = value; break;
    case LONGEST: *(uintmax_t *)to = value; break;
    }
}

/* What every part of the library shares. */
#pragma once
#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Every public definition is weak, so that a program's own replaces it, even one of a family. */
#define WEAK __attribute__((__weak__))

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The body of a variadic function that passes its `arguments` on to a call. */
#define FORWARD(last, call) \
    va_list arguments; \
    va_start(arguments, last); \
    int result = call; \
    va_end(arguments); \
    return result

/* The order of two characters. Where char is as wide as int, subtracting them could overflow. */
static inline int difference(unsigned char a, unsigned char b) {
    return sizeof(int) > 1 ? (int)(a - b) : (a > b) - (a < b);
}

static inline bool is_digit(int c) { return (unsigned)c - '0' < 10; }
static inline bool is_upper(int c) { return (unsigned)c - 'A' < 26; }
static inline bool is_lower(int c) { return (unsigned)c - 'a' < 26; }
static inline bool is_space(int c) { return c == ' ' || (unsigned)c - '\t' < 5; }
static inline int lower_case(int c) { return is_upper(c) ? c - 'A' + 'a' : c; }

/* The value of a digit in any base up to 36, or 36 for any other character. */
static inline int digit_value(int c) {
    if (is_digit(c)) return c - '0';
    return is_lower(lower_case(c)) ? lower_case(c) - 'a' + 10 : 36;
}

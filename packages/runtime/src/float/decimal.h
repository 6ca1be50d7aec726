/* Exact decimal fractions that can be doubled and halved: all that converting between the bases needs. */
#pragma once
#include "../internal/library.h"

/* A double has up to 767 significant digits, and so has a tie between two, give or take one. */
enum { DECIMAL_DIGITS = 800, DECIMAL_STEP = 27, DECIMAL_GROWTH = 9 };

/* 0.ddd times 10 to the `point`. Zero has no digits; otherwise neither the first nor the last is 0. */
typedef struct {
    int count, point;
    /* Whether digits other than 0 were dropped from the end. */
    bool inexact;
    unsigned char digits[DECIMAL_DIGITS + DECIMAL_GROWTH];
} Decimal;

static inline int digit_at(const Decimal *d, int index) {
    return index >= 0 && index < d->count ? d->digits[index] : 0;
}

static inline void append_digit(Decimal *d, int digit) {
    if (d->count < DECIMAL_DIGITS) d->digits[d->count++] = digit;
    else if (digit) d->inexact = true;
}

static inline void drop_trailing_zeros(Decimal *d) {
    while (d->count && !d->digits[d->count - 1]) d->count--;
}

/* Multiplies by 2 to the `exponent`. */
void __scale_decimal(Decimal *, int exponent);
void __decimal_from_integer(Decimal *, uint64_t);
/* Keeps this many digits, with ties to even. */
void __round_decimal(Decimal *, int count);

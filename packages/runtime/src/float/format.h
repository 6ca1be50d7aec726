/*
 * A floating format as bits: sign, biased exponent, fraction. This is double's, or float's if SINGLE is defined.
 * Only ieee.h and dec.h know about infinities, subnormals, rounding and the order of words in memory.
 */
#pragma once
#include "../integer/bits.h"
#include <float.h>

#ifdef SINGLE
typedef float Real;
typedef uint32_t Bits;
enum { WIDTH = 32, DIGITS = FLT_MANT_DIG, BIAS = 2 - FLT_MIN_EXP };
#define leading_zeros leading_zeros32
#else
typedef double Real;
typedef uint64_t Bits;
enum { WIDTH = 64, DIGITS = DBL_MANT_DIG, BIAS = 2 - DBL_MIN_EXP };
#define leading_zeros leading_zeros64
#endif

enum { FRACTION_BITS = DIGITS - 1, TOP_EXPONENT = (1 << (WIDTH - DIGITS)) - 1 };
/* A significand that awaits rounding leads at bit WIDTH - 2, with this many bits below those that are kept. */
enum { GUARD_BITS = WIDTH - 1 - DIGITS, HALF = 1 << (GUARD_BITS - 1) };

#define SIGN ((Bits)1 << (WIDTH - 1))
#define HIDDEN ((Bits)1 << FRACTION_BITS)

typedef union {
    Real real;
    Bits bits;
} Pun;

static inline int exponent_field(Bits x) { return (int)(x >> FRACTION_BITS) & TOP_EXPONENT; }

/* Shifts right, and sets the lowest bit if any that fell off was set. */
static inline Bits shift_sticky(Bits x, int count) {
    if (count >= WIDTH) return x != 0;
    Bits kept = x >> count;
    return kept | (kept << count != x);
}

#if __DBL_HAS_INFINITY__
#include "ieee.h"
#else
#include "dec.h"
#endif

/* The significand of a finite number other than 0, leading at HIDDEN, and its biased exponent. */
static inline Bits unpack(Bits x, int *exponent) {
    Bits fraction = x & (HIDDEN - 1);
    *exponent = exponent_field(x);
    if (*exponent) return fraction | HIDDEN;
    for (*exponent = 1; fraction < HIDDEN; --*exponent) fraction <<= 1;
    return fraction;
}

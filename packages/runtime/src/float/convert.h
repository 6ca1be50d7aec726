/* Conversions between the format of format.h and integers. A value out of an integer's range gives its nearest. */
#include "format.h"
#include "parts.h"
#include <math.h>

static Real compose(bool negative, uint64_t significand, int exponent) {
    Bits sign = negative ? SIGN : 0;
    if (!significand) return real_of(with_sign(0, sign));
    int shift = leading_zeros64(significand);
    significand <<= shift;
    Bits leading = significand >> (65 - WIDTH) | (significand << (WIDTH - 1) != 0);
    return real_of(round_and_pack(sign, exponent + 63 - shift + BIAS, leading));
}

static uint64_t decompose(Real x, int *exponent) {
    uint64_t significand = unpack(bits_of(x), exponent);
    *exponent -= BIAS + 63;
    return significand << (64 - DIGITS);
}

static inline Real from_unsigned(uint64_t n) { return compose(false, n, 0); }
static inline Real from_signed(int64_t n) { return compose(n < 0, n < 0 ? -(uint64_t)n : (uint64_t)n, 0); }

static uint64_t whole_magnitude(Bits x, int width) {
    int exponent = exponent_field(x) - BIAS;
    if (exponent < 0) return 0;
    if (exponent >= width) return UINT64_MAX >> (64 - width);
    Bits significand = (x & (HIDDEN - 1)) | HIDDEN;
    if (exponent <= FRACTION_BITS) return significand >> (FRACTION_BITS - exponent);
    return (uint64_t)significand << (exponent - FRACTION_BITS);
}

static inline uint64_t to_unsigned(Real x, int width) {
    return bits_of(x) & SIGN ? 0 : whole_magnitude(bits_of(x), width);
}

static inline int64_t to_signed(Real x, int width) {
    uint64_t magnitude = whole_magnitude(bits_of(x), width), limit = (uint64_t)1 << (width - 1);
    if (bits_of(x) & SIGN) return -(magnitude < limit ? magnitude : limit);
    return magnitude < limit ? magnitude : limit - 1;
}

static inline int classify(Real x) {
    Bits bits = bits_of(x);
    if (!is_finite(bits)) return is_nan(bits) ? FP_NAN : FP_INFINITE;
    return exponent_field(bits) ? FP_NORMAL : is_zero(bits) ? FP_ZERO : FP_SUBNORMAL;
}

/* The neighbour of a number, above or below it. */
static inline Real neighbour(Real x, bool above) {
    Bits bits = bits_of(x), sign = bits & SIGN;
    if (is_zero(bits)) return real_of((is_zero(1) ? HIDDEN : 1) | (above ? 0 : SIGN));
    Bits magnitude = (bits ^ sign) + (above == !sign ? 1 : -1);
    return real_of(with_sign(magnitude > HUGE_BITS ? HUGE_BITS : magnitude, sign));
}

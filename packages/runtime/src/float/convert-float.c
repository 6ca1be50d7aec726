#define SINGLE
#include "convert.h"

float __compose_float(bool negative, uint64_t significand, int exponent) {
    return compose(negative, significand, exponent);
}
uint64_t __decompose_float(float x, int *exponent) { return decompose(x, exponent); }

WEAK float __floatsisf(int32_t n) { return from_signed(n); }
WEAK float __floatdisf(int64_t n) { return from_signed(n); }
WEAK float __floatunsisf(uint32_t n) { return from_unsigned(n); }
WEAK float __floatundisf(uint64_t n) { return from_unsigned(n); }
WEAK int32_t __fixsfsi(float x) { return to_signed(x, 32); }
WEAK int64_t __fixsfdi(float x) { return to_signed(x, 64); }
WEAK uint32_t __fixunssfsi(float x) { return to_unsigned(x, 32); }
WEAK uint64_t __fixunssfdi(float x) { return to_unsigned(x, 64); }

WEAK int __fpclassifyf(float x) { return classify(x); }
WEAK float fabsf(float x) { return real_of(bits_of(x) & ~SIGN); }
WEAK float copysignf(float x, float sign) { return real_of(with_sign(bits_of(x) & ~SIGN, bits_of(sign) & SIGN)); }
WEAK float nexttowardf(float x, long double to) {
    return x < to || x > to ? neighbour(x, x < to) : x == to ? (float)to : x + (float)to;
}
WEAK float nextafterf(float x, float to) { return nexttowardf(x, to); }

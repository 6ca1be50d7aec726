#include "convert.h"

double __compose_double(bool negative, uint64_t significand, int exponent) {
    return compose(negative, significand, exponent);
}
uint64_t __decompose_double(double x, int *exponent) { return decompose(x, exponent); }

WEAK double __floatsidf(int32_t n) { return from_signed(n); }
WEAK double __floatdidf(int64_t n) { return from_signed(n); }
WEAK double __floatunsidf(uint32_t n) { return from_unsigned(n); }
WEAK double __floatundidf(uint64_t n) { return from_unsigned(n); }
WEAK int32_t __fixdfsi(double x) { return to_signed(x, 32); }
WEAK int64_t __fixdfdi(double x) { return to_signed(x, 64); }
WEAK uint32_t __fixunsdfsi(double x) { return to_unsigned(x, 32); }
WEAK uint64_t __fixunsdfdi(double x) { return to_unsigned(x, 64); }

WEAK int __fpclassify(double x) { return classify(x); }
WEAK int __signbit(double x) { return (bits_of(x) & SIGN) != 0; }
WEAK double fabs(double x) { return real_of(bits_of(x) & ~SIGN); }
WEAK double copysign(double x, double sign) { return real_of(with_sign(bits_of(x) & ~SIGN, bits_of(sign) & SIGN)); }
WEAK double nextafter(double x, double to) { return x < to || x > to ? neighbour(x, x < to) : x == to ? to : x + to; }
WEAK double nan(const char *payload) { return (void)payload, real_of(NAN_BITS); }

WEAK double trunc(double x) {
    Bits bits = bits_of(x);
    int exponent = exponent_field(bits) - BIAS;
    if (exponent >= FRACTION_BITS) return x;
    return real_of(exponent < 0 ? with_sign(0, bits & SIGN) : bits & ~((HIDDEN - 1) >> exponent));
}

/* The functions whose results are exact: rounding to integers, scaling, remainders and comparisons. */
#include "../float/parts.h"
#include "pair.h"
#include <limits.h>

static bool is_regular(double x) { return fpclassify(x) > FP_ZERO; }

WEAK double floor(double x) {
    double whole = trunc(x);
    return whole > x ? whole - 1 : whole;
}

WEAK double ceil(double x) {
    double whole = trunc(x);
    return whole < x ? whole + 1 : whole;
}

WEAK double round(double x) {
    double whole = trunc(x);
    return fabs(x - whole) >= 0.5 ? whole + copysign(1, x) : whole;
}

WEAK double rint(double x) {
    const double no_fraction = (uint64_t)1 << (DBL_MANT_DIG - 1);
    return fabs(x) < no_fraction ? copysign(fabs(x) + no_fraction - no_fraction, x) : x;
}

WEAK double nearbyint(double x) { return rint(x); }
WEAK long lrint(double x) { return rint(x); }
WEAK long lround(double x) { return round(x); }
WEAK long long llrint(double x) { return rint(x); }
WEAK long long llround(double x) { return round(x); }

WEAK double modf(double x, double *whole) {
    *whole = trunc(x);
    return copysign(isinf(x) ? 0 : x - *whole, x);
}

WEAK double scalbln(double x, long change) {
    enum { BEYOND_RANGE = 4000 };
    if (!change || !is_regular(x)) return x;
    int exponent;
    uint64_t significand = __decompose_double(x, &exponent);
    exponent += change > BEYOND_RANGE ? BEYOND_RANGE : change < -BEYOND_RANGE ? -BEYOND_RANGE : change;
    double result = __compose_double(signbit(x), significand, exponent);
    return exponent + 64 > DBL_MAX_EXP || !is_regular(result) ? range_error(result) : result;
}

WEAK double scalbn(double x, int change) { return scalbln(x, change); }
WEAK double ldexp(double x, int change) { return scalbln(x, change); }

WEAK double frexp(double x, int *exponent) {
    *exponent = 0;
    if (!is_regular(x)) return x;
    uint64_t significand = __decompose_double(x, exponent);
    *exponent += 64;
    return __compose_double(signbit(x), significand, -64);
}

WEAK int ilogb(double x) {
    if (!is_regular(x)) return x == 0 ? FP_ILOGB0 : INT_MAX;
    int exponent;
    __decompose_double(x, &exponent);
    return exponent + 63;
}

WEAK double logb(double x) { return is_regular(x) ? ilogb(x) : x == 0 ? range_error(-HUGE_VAL) : fabs(x); }

/* Long division of magnitudes. Gives the remainder, with the sign of x, and the quotient's low bits. */
static double long_divide(double x, double y, unsigned *quotient) {
    *quotient = 0;
    if (isnan(x) || isnan(y)) return x + y;
    if (isinf(x) || y == 0) return domain_error();
    if (fabs(x) < fabs(y)) return x;
    int exponent, last;
    uint64_t rest = __decompose_double(x, &exponent) >> 1, divisor = __decompose_double(y, &last) >> 1;
    for (;; exponent--, rest <<= 1, *quotient <<= 1) {
        if (rest >= divisor) rest -= divisor, *quotient |= 1;
        if (exponent == last) return __compose_double(signbit(x), rest, last + 1);
    }
}

WEAK double fmod(double x, double y) {
    unsigned quotient;
    return long_divide(x, y, &quotient);
}

WEAK double remquo(double x, double y, int *low_bits) {
    unsigned quotient;
    double rest = long_divide(x, y, &quotient), shortfall = fabs(y) - fabs(rest);
    if (shortfall < fabs(rest) || (shortfall == fabs(rest) && quotient & 1)) rest = -copysign(shortfall, x), quotient++;
    *low_bits = signbit(x) == signbit(y) ? (int)(quotient & 7) : -(int)(quotient & 7);
    return rest;
}

WEAK double remainder(double x, double y) {
    int low_bits;
    return remquo(x, y, &low_bits);
}

WEAK int __order(double x, double y) { return x < y ? -1 : x > y ? 1 : x == y ? 0 : 2; }
WEAK double fmax(double x, double y) { return x > y || isnan(y) ? x : y; }
WEAK double fmin(double x, double y) { return x < y || isnan(y) ? x : y; }
WEAK double fdim(double x, double y) { return x <= y ? 0 : x - y; }
WEAK double nexttoward(double x, long double to) { return nextafter(x, to); }

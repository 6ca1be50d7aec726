/* The hyperbolic functions straight from their definitions: pairs leave room for the cancellation. */
#include "pair.h"

/* Beyond this, e to the -x is lost beside e to the x. */
#define ONE_SIDED 22.0

static Pair exponential(double x) {
    int exponent;
    Pair significand = __pair_exp(pair(x), &exponent);
    return scaled(significand, exponent);
}

/* (e^x + sign * e^-x) / 2, for x from 0 up. */
static double mean_of_exponentials(double x, double sign) {
    if (!isfinite(x)) return x;
    if (x > ONE_SIDED) return __rounded_exp(__pair_add(pair(x), __pair_log(pair(0.5))));
    Pair e = exponential(x);
    return __pair_add(e, __pair_divide(pair(sign), e)).high / 2;
}

WEAK double sinh(double x) { return fabs(x) < TINY ? x : copysign(mean_of_exponentials(fabs(x), -1), x); }
WEAK double cosh(double x) { return mean_of_exponentials(fabs(x), 1); }

WEAK double tanh(double x) {
    if (!(fabs(x) >= TINY)) return x;
    if (fabs(x) > ONE_SIDED) return copysign(1, x);
    Pair e = exponential(2 * fabs(x));
    return copysign(__pair_divide(__pair_add(e, pair(-1)), __pair_add(e, pair(1))).high, x);
}

/* log(x + sqrt(x^2 + sign)). */
static double area(double x, double sign) {
    if (!isfinite(x)) return x;
    if (x > 1 / TINY) return __pair_add(__pair_log(pair(x)), __pair_log(pair(2))).high;
    return __pair_log(__pair_add(pair(x), __pair_sqrt(__pair_add(__exact_product(x, x), pair(sign))))).high;
}

WEAK double asinh(double x) { return fabs(x) < TINY ? x : copysign(area(fabs(x), 1), x); }
WEAK double acosh(double x) { return x < 1 ? domain_error() : area(x, -1); }

WEAK double atanh(double x) {
    if (!(fabs(x) >= TINY)) return x;
    if (fabs(x) >= 1) return fabs(x) > 1 ? domain_error() : range_error(copysign(HUGE_VAL, x));
    return __pair_log(__pair_divide(__exact_sum(1, x), __exact_sum(1, -x))).high / 2;
}

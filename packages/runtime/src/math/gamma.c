/* The gamma function by Stirling's series, with recurrence for small arguments and reflection for negative ones. */
#include "pair.h"

static const Pair log_root_two_pi = {0x1.d67f1c864beb5p-1, -0x1.65b5a1b7ff5dfp-55};

static Pair log_gamma_of_positive(Pair x) {
    static const double series[] = {-1.0 / 360,      1.0 / 1260, -1.0 / 1680,     1.0 / 1188,
                                    -691.0 / 360360, 1.0 / 156,  -3617.0 / 122400};
    Pair passed = pair(1);
    for (; x.high < 16; x = __pair_add(x, pair(1))) passed = __pair_multiply(passed, x);
    double inverse = 1 / x.high, square = inverse * inverse;
    Pair sum = __pair_add(__pair_divide(pair(inverse), pair(12)), pair(inverse * square * POLYNOMIAL(square, series)));
    sum = __pair_add(__pair_add(sum, log_root_two_pi), negated(__pair_add(x, __pair_log(passed))));
    return __pair_add(sum, __pair_multiply(__pair_add(x, pair(-0.5)), __pair_log(x)));
}

/* The logarithm of the magnitude of gamma(x), where x is no pole. */
static Pair log_gamma(double x, bool *negative) {
    *negative = x < 0;
    if (fabs(x) < 0x1p-60) return negated(__pair_log(pair(fabs(x))));
    if (x > 0) return log_gamma_of_positive(pair(x));
    double right_angles = rint(-2 * x);
    Pair sine = __pair_sin(__pair_multiply(pair(-2 * x - right_angles), HALF_PI), fmod(right_angles, 4));
    *negative = sine.high > 0;
    Pair product = __pair_divide(PI, *negative ? sine : negated(sine));
    return __pair_add(__pair_log(product), negated(log_gamma_of_positive(__exact_sum(1, -x))));
}

static bool is_pole(double x) { return x <= 0 && trunc(x) == x; }

WEAK double lgamma(double x) {
    if (!isfinite(x)) return fabs(x);
    if (is_pole(x)) return range_error(HUGE_VAL);
    if (x > 0x1p70) return x * (log(x) - 1);
    bool negative;
    return x == 1 || x == 2 ? 0 : log_gamma(x, &negative).high;
}

WEAK double tgamma(double x) {
    if (x == 0) return range_error(copysign(HUGE_VAL, x));
    if (is_pole(x)) return domain_error();
    if (!(x < 200)) return exp(x * 4);
    bool negative;
    double magnitude = __rounded_exp(log_gamma(x, &negative));
    return negative ? -magnitude : magnitude;
}

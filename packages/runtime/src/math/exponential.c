/* Exponentials, logarithms and powers, by Taylor series on a range that powers of 2 make small. */
#include "pair.h"

/* The first is short, so that its product with an exponent is exact. */
#define LN2_HIGH 0x1.62e42fefa2p-1
#define LN2_LOW 0x1.9ef35793c7673p-41

static const Pair ln2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const Pair log2_e = {0x1.71547652b82fep+0, 0x1.777d0ffda0d24p-56};
static const Pair log10_e = {0x1.bcb7b1526e50ep-2, 0x1.95355baaafad3p-57};
static const Pair two_thirds = {0x1.5555555555555p-1, 0x1.5555555555555p-55};

/* No format holds e to a power beyond this. */
#define EXP_RANGE 800.0

/* Splits x into exponent * ln 2 + r, and returns e to the r, less 1. */
static Pair reduced_expm1(Pair x, int *exponent) {
    static const double series[] = {
        1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
        1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800.0, 1.0 / 87178291200.0,
    };
    double k = *exponent = x.high * M_LOG2E + (x.high < 0 ? -0.5 : 0.5);
    Pair r = __exact_sum(x.high - k * LN2_HIGH, x.low - k * LN2_LOW);
    double square = r.high * r.high;
    Pair start = ordered_sum(r.high, 0.5 * square);
    return ordered_sum(start.high, start.low + (r.low + r.low * r.high + square * r.high * POLYNOMIAL(r.high, series)));
}

Pair __pair_exp(Pair x, int *exponent) {
    Pair rest = reduced_expm1(x, exponent), sum = ordered_sum(1, rest.high);
    return ordered_sum(sum.high, sum.low + rest.low);
}

double __rounded_exp(Pair x) {
    if (fabs(x.high) > EXP_RANGE) return range_error(x.high > 0 ? HUGE_VAL : 0);
    int exponent;
    double significand = __pair_exp(x, &exponent).high;
    return scalbn(significand, exponent);
}

WEAK double exp(double x) { return isfinite(x) ? __rounded_exp(pair(x)) : x < 0 ? 0 : x; }
WEAK double exp2(double x) { return fabs(x) < 2 * EXP_RANGE ? __rounded_exp(__pair_multiply(pair(x), ln2)) : exp(x); }

WEAK double expm1(double x) {
    if (fabs(x) < DBL_EPSILON / 4) return x;
    if (!(fabs(x) < 50)) return x < 0 ? -1 : exp(x);
    int exponent;
    Pair rest = reduced_expm1(pair(x), &exponent);
    return __pair_add(__exact_sum(scalbn(1, exponent), -1), scaled(rest, exponent)).high;
}

/* With s = (m - 1) / (m + 1), log m = 2s + 2s^3/3 + ... A power needs the second term as a pair too. */
static Pair logarithm(Pair x, bool for_power) {
    static const double series[] = {2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11, 2.0 / 13, 2.0 / 15,
                                    2.0 / 17, 2.0 / 19, 2.0 / 21, 2.0 / 23, 2.0 / 25};
    int exponent;
    if (frexp(x.high, &exponent) < M_SQRT1_2) exponent--;
    Pair m = scaled(x, -exponent);
    Pair s = __pair_divide(ordered_sum(m.high - 1, m.low), __pair_add(m, pair(1)));
    double square = s.high * s.high, tail = square * POLYNOMIAL(square, series);
    Pair rest = for_power
                    ? __pair_multiply(__pair_multiply(__pair_multiply(s, s), s), __pair_add(two_thirds, pair(tail)))
                    : pair(square * s.high * (two_thirds.high + tail));
    Pair of_m = __pair_add((Pair){2 * s.high, 2 * s.low}, rest);
    return __pair_add((Pair){exponent * LN2_HIGH, exponent * LN2_LOW}, of_m);
}

Pair __pair_log(Pair x) { return logarithm(x, true); }

static bool has_logarithm(double x) { return x > 0 && isfinite(x); }
static double special_logarithm(double x) { return x == 0 ? range_error(-HUGE_VAL) : x < 0 ? domain_error() : x; }

static double log_times(double x, const Pair *factor) {
    if (!has_logarithm(x)) return special_logarithm(x);
    Pair natural = logarithm(pair(x), false);
    return factor ? __pair_multiply(natural, *factor).high : natural.high;
}

WEAK double log(double x) { return log_times(x, NULL); }
WEAK double log2(double x) { return log_times(x, &log2_e); }
WEAK double log10(double x) { return log_times(x, &log10_e); }

WEAK double log1p(double x) {
    if (fabs(x) < DBL_EPSILON / 4) return x;
    return has_logarithm(1 + x) ? logarithm(__exact_sum(1, x), false).high : special_logarithm(1 + x);
}

static double positive_power(double x, double y) {
    if (x == 1) return 1;
    bool grows = (x > 1) == (y > 0);
    if (x == 0) return grows ? range_error(HUGE_VAL) : 0;
    if (!isfinite(x) || !isfinite(y)) return grows ? HUGE_VAL : 0;
    if (fabs(y) > 0x1p70) return range_error(grows ? HUGE_VAL : 0);
    return __rounded_exp(__pair_multiply(logarithm(pair(x), true), pair(y)));
}

WEAK double pow(double x, double y) {
    if (x == 1 || y == 0) return 1;
    if (isnan(x) || isnan(y)) return x + y;
    if (y == 1) return x;
    if (y == 2 && fabs(x) > 0x1p-60 && fabs(x) < 0x1p60) return x * x;
    bool whole = trunc(y) == y;
    if (x < 0 && isfinite(x) && !whole) return domain_error();
    double magnitude = positive_power(fabs(x), y);
    return signbit(x) && whole && trunc(y / 2) != y / 2 ? -magnitude : magnitude;
}

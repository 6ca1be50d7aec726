#include "pair.h"

static const Pair over_root_pi = {0x1.20dd750429b6dp-1, 0x1.1ae3a914fed80p-57};

/* The Taylor series serves below this, and the continued fraction above. */
#define CROSSOVER 3.0

static Pair erf_by_series(double x) {
    Pair ratio = negated(__exact_product(x, x)), term = pair(2 * x), sum = term;
    for (int n = 1; fabs(term.high) > 0x1p-75 * fabs(x); n++) {
        term = __pair_divide(__pair_multiply(term, ratio), pair(n));
        sum = __pair_add(sum, __pair_divide(term, pair(2 * n + 1)));
    }
    return __pair_multiply(sum, over_root_pi);
}

static double erfc_by_fraction(double x) {
    if (x > 30) return 0;
    double tail = 0;
    for (int n = 50; n; n--) tail = 0.5 * n / (x + tail);
    int exponent;
    Pair bell = __pair_exp(negated(__exact_product(x, x)), &exponent);
    return scalbn(__pair_divide(__pair_multiply(bell, over_root_pi), ordered_sum(x, tail)).high, exponent);
}

WEAK double erf(double x) {
    if (x == 0 || isnan(x)) return x;
    if (fabs(x) < 0x1p-60) return x * M_2_SQRTPI;
    return fabs(x) < CROSSOVER ? erf_by_series(x).high : copysign(fabs(x) > 7 ? 1 : 1 - erfc_by_fraction(fabs(x)), x);
}

WEAK double erfc(double x) {
    if (isnan(x)) return x;
    if (fabs(x) < CROSSOVER) return __pair_add(pair(1), negated(erf_by_series(x))).high;
    return x > 0 ? erfc_by_fraction(x) : 1 - erf(x);
}

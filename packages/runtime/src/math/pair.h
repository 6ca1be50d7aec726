/* A number held as the unevaluated sum of two doubles, for twice the precision (Dekker's arithmetic). */
#pragma once
#include "../internal/library.h"
#include <errno.h>
#include <float.h>
#include <math.h>

typedef struct {
    double high, low;
} Pair;

static inline Pair pair(double x) { return (Pair){x, 0}; }
static inline Pair negated(Pair x) { return (Pair){-x.high, -x.low}; }
static inline Pair scaled(Pair x, int exponent) { return (Pair){scalbn(x.high, exponent), scalbn(x.low, exponent)}; }

/* Exact, if the first is the larger in magnitude or is 0. */
static inline Pair ordered_sum(double larger, double smaller) {
    double high = larger + smaller;
    return (Pair){high, smaller - (high - larger)};
}

Pair __exact_sum(double, double);
Pair __exact_product(double, double);
Pair __pair_add(Pair, Pair);
Pair __pair_multiply(Pair, Pair);
Pair __pair_divide(Pair, Pair);
Pair __pair_sqrt(Pair);

/* Horner's rule. The coefficients start with the constant term. */
double __polynomial(double x, const double *coefficients, int count);
#define POLYNOMIAL(x, coefficients) __polynomial(x, coefficients, COUNT(coefficients))

/* e to the x is the result times 2 to the `exponent`. */
Pair __pair_exp(Pair x, int *exponent);
/* e to the x, or the right answer if that is out of range. */
double __rounded_exp(Pair x);
Pair __pair_log(Pair x);
/* The sine of x plus `quadrant` right angles, for x up to half a right angle. */
Pair __pair_sin(Pair x, unsigned quadrant);

#define HALF_PI ((Pair){0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54})
#define PI ((Pair){2 * HALF_PI.high, 2 * HALF_PI.low})
/* The square of anything smaller is lost beside 1. */
#define TINY 0x1p-29

static inline double domain_error(void) {
    errno = EDOM;
    return nan("");
}

static inline double range_error(double result) {
    errno = ERANGE;
    return result;
}

#include "pair.h"

Pair __exact_sum(double a, double b) { return fabs(a) >= fabs(b) ? ordered_sum(a, b) : ordered_sum(b, a); }

/* Two halves whose products with other halves are exact. */
static inline Pair halves(double x) {
    double spread = x * ((1L << (DBL_MANT_DIG + 1) / 2) + 1), high = spread - (spread - x);
    return (Pair){high, x - high};
}

Pair __exact_product(double a, double b) {
    Pair x = halves(a), y = halves(b);
    double high = a * b;
    return (Pair){high, x.high * y.high - high + x.high * y.low + x.low * y.high + x.low * y.low};
}

Pair __pair_add(Pair a, Pair b) {
    Pair sum = __exact_sum(a.high, b.high);
    return __exact_sum(sum.high, sum.low + (a.low + b.low));
}

Pair __pair_multiply(Pair a, Pair b) {
    Pair product = __exact_product(a.high, b.high);
    return ordered_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

Pair __pair_divide(Pair a, Pair b) {
    double quotient = a.high / b.high;
    Pair product = __exact_product(quotient, b.high);
    return ordered_sum(quotient, (a.high - product.high - product.low + a.low - quotient * b.low) / b.high);
}

Pair __pair_sqrt(Pair x) {
    if (x.high == 0) return x;
    double root = sqrt(x.high);
    Pair square = __exact_product(root, root);
    return ordered_sum(root, (x.high - square.high - square.low + x.low) / (2 * root));
}

double __polynomial(double x, const double *coefficients, int count) {
    double sum = coefficients[--count];
    while (count) sum = sum * x + coefficients[--count];
    return sum;
}

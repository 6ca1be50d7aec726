#include "../float/parts.h"
#include "pair.h"

/* A bit at a time, as on paper, so it is correctly rounded. */
WEAK double sqrt(double x) {
    if (x < 0) return domain_error();
    if (x == 0 || !isfinite(x)) return x;
    enum { ROOT_BITS = DBL_MANT_DIG + 1 };
    int exponent;
    uint64_t digits = __decompose_double(x, &exponent), root = 0, rest = 0;
    if (exponent & 1) digits >>= 1, exponent++;
    for (int done = 0; done < ROOT_BITS; done++, digits <<= 2) {
        rest = rest << 2 | digits >> 62;
        root <<= 1;
        uint64_t trial = root << 1 | 1;
        if (rest >= trial) rest -= trial, root |= 1;
    }
    return __compose_double(false, root << 1 | (rest != 0), exponent / 2 + 31 - ROOT_BITS);
}

/* Newton's method, with the last step's error taken exactly. */
WEAK double cbrt(double x) {
    if (x == 0 || !isfinite(x)) return x;
    int third = ilogb(x) / 3;
    double cube = scalbn(fabs(x), -3 * third), root = (1 + 2 * cube) / (2 + cube);
    for (int step = 0; step < 4; step++) root = (2 * root + cube / (root * root)) / 3;
    Pair excess = __pair_add(__pair_multiply(__exact_product(root, root), pair(root)), pair(-cube));
    return copysign(scalbn(root - excess.high / (3 * root * root), third), x);
}

WEAK double hypot(double x, double y) {
    if (isinf(x) || isinf(y)) return HUGE_VAL;
    if (isnan(x) || isnan(y)) return x + y;
    double larger = fmax(fabs(x), fabs(y)), smaller = fmin(fabs(x), fabs(y));
    if (smaller <= larger * TINY / 2) return larger;
    int exponent = ilogb(larger);
    larger = scalbn(larger, -exponent);
    smaller = scalbn(smaller, -exponent);
    return scalbn(__pair_sqrt(__pair_add(__exact_product(larger, larger), __exact_product(smaller, smaller))).high,
                  exponent);
}

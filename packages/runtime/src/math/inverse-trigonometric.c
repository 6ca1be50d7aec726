/* Each of these is the angle of a point, found by turning it close to the axis and using the Taylor series. */
#include "pair.h"

static const Pair atan_of_quarters[] = {
    {0, 0},
    {0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
    {0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
    {0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
    {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55},
};

/* The angle of a point with 0 <= y <= x. */
static Pair shallow_angle(Pair y, Pair x) {
    static const double series[] = {-1.0 / 3, 1.0 / 5,   -1.0 / 7, 1.0 / 9,  -1.0 / 11,
                                    1.0 / 13, -1.0 / 15, 1.0 / 17, -1.0 / 19};
    Pair slope = __pair_divide(y, x);
    int quarters = 4 * slope.high + 0.5;
    if (quarters) {
        Pair known = pair(0.25 * quarters);
        slope = __pair_divide(__pair_add(slope, negated(known)), __pair_add(pair(1), __pair_multiply(slope, known)));
    }
    double square = slope.high * slope.high;
    slope.low += slope.high * square * POLYNOMIAL(square, series);
    return __pair_add(atan_of_quarters[quarters], ordered_sum(slope.high, slope.low));
}

/* The angle of a point in the first quadrant, or of its mirror image in the second. */
static double angle(Pair y, Pair x, bool mirrored) {
    Pair result = y.high <= x.high ? shallow_angle(y, x) : __pair_add(HALF_PI, negated(shallow_angle(x, y)));
    return (mirrored ? __pair_add(PI, negated(result)) : result).high;
}

static Pair other_side(double x) { return __pair_sqrt(__pair_multiply(__exact_sum(1, x), __exact_sum(1, -x))); }

WEAK double asin(double x) {
    if (!(fabs(x) >= TINY)) return x;
    return fabs(x) > 1 ? domain_error() : copysign(angle(pair(fabs(x)), other_side(x), false), x);
}

WEAK double acos(double x) {
    if (isnan(x)) return x;
    return fabs(x) > 1 ? domain_error() : angle(other_side(x), pair(fabs(x)), x < 0);
}

WEAK double atan2(double y, double x) {
    if (isnan(x) || isnan(y)) return x + y;
    double rise = fabs(y), run = fabs(x);
    if (isinf(x) || isinf(y)) rise = isinf(y), run = isinf(x);
    if (rise == 0) run = 1;
    if (!signbit(x) && rise < run * TINY) return copysign(rise / run, y);
    int exponent = -ilogb(rise > run ? rise : run), error = errno;
    Pair up = pair(scalbn(rise, exponent)), along = pair(scalbn(run, exponent));
    errno = error;
    return copysign(angle(up, along, signbit(x)), y);
}

WEAK double atan(double x) { return atan2(x, 1); }

/* Sine, cosine and tangent, by Taylor series after taking out right angles exactly. */
#include "../float/parts.h"
#include "pair.h"

/* The bits of 2/pi, after three words of the zeros before its point. */
static const uint32_t two_over_pi[] = {
    0x00000000, 0x00000000, 0x00000000, 0xa2f9836e, 0x4e441529, 0xfc2757d1, 0xf534ddc0, 0xdb629599,
    0x3c439041, 0xfe5163ab, 0xdebbc561, 0xb7246e3a, 0x424dd2e0, 0x06492eea, 0x09d1921c, 0xfe1deb1c,
    0xb129a73e, 0xe88235f5, 0x2ebb4484, 0xe99c7026, 0xb45f7e41, 0x3991d639, 0x835339f4, 0x9c845f8b,
    0xbdf9283b, 0x1ff897ff, 0xde05980f, 0xef2f118b, 0x5a0a6d1f, 0x6d367ecf, 0x27cb09b7, 0x4f463f66,
    0x9e5fea2d, 0x7527bac7, 0xebe5f17b, 0x3d0739f7, 0x8a5292ea, 0x6bfb5fb1, 0x1f8d5d08, 0x56033046,
};

enum { LEADING_ZEROS = 96, WINDOW = 6 };

static uint32_t bits_from(int first) {
    const uint32_t *word = two_over_pi + first / 32;
    return ((uint64_t)word[0] << 32 | word[1]) >> (32 - first % 32);
}

/* Payne and Hanek: of 2/pi, earlier bits than the window's only add whole turns, and later ones are too small to count.
 */
static Pair reduce_exactly(double x, unsigned *quadrant) {
    int exponent;
    uint64_t significand = __decompose_double(x, &exponent);
    uint32_t product[WINDOW] = {0};
    for (int half = 0; half < 2; half++, significand >>= 32) {
        uint64_t sum = 0;
        for (int i = WINDOW - 1; i >= half; i--, sum >>= 32) {
            sum +=
                (uint64_t)(uint32_t)significand * bits_from(LEADING_ZEROS + exponent - 2 + 32 * i) + product[i - half];
            product[i - half] = sum;
        }
    }
    /* The top two bits count right angles. The rest, read as signed, is the distance from the nearest. */
    *quadrant = (product[0] + 0x20000000) >> 30;
    Pair fraction = pair(scalbn((int32_t)(product[0] << 2), -32));
    for (int i = 1; i < WINDOW - 1; i++) fraction = __pair_add(fraction, pair(scalbn(product[i], -30 - 32 * i)));
    return __pair_multiply(fraction, HALF_PI);
}

/* Splits x, which is not negative, into right angles and a rest of at most half of one. */
static Pair reduce(double x, unsigned *quadrant) {
    *quadrant = 0;
    if (x <= M_PI_4) return pair(x);
    if (x < 0x1p20) {
        /* Cody and Waite: pi/2 in pieces whose products with a small count are exact. */
        long count = x * M_2_PI + 0.5;
        Pair rest = __exact_sum(x - count * 0x1.921fb544p+0, count * -0x1.0b4611a6p-34);
        *quadrant = count;
        if (fabs(rest.high) > 0x1p-20) return ordered_sum(rest.high, rest.low - count * 0x1.3198a2e037073p-69);
    }
    return reduce_exactly(x, quadrant);
}

static Pair sine(Pair x) {
    static const double series[] = {
        -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800.0,
        -1.0 / 1307674368000.0, 1.0 / 355687428096000.0,
    };
    double square = x.high * x.high;
    return ordered_sum(x.high, x.low * (1 - 0.5 * square) + x.high * square * POLYNOMIAL(square, series));
}

static Pair cosine(Pair x) {
    static const double series[] = {
        1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200.0,
        1.0 / 20922789888000.0, -1.0 / 6402373705728000.0,
    };
    double square = x.high * x.high;
    Pair start = ordered_sum(1, -0.5 * square);
    return ordered_sum(start.high, start.low + (square * square * POLYNOMIAL(square, series) - x.high * x.low));
}

Pair __pair_sin(Pair x, unsigned quadrant) {
    Pair result = quadrant & 1 ? cosine(x) : sine(x);
    return quadrant & 2 ? negated(result) : result;
}

static double not_finite(double x) { return isnan(x) ? x : domain_error(); }

/* The sine of the magnitude of x plus some right angles. */
static double turned_sine(double x, unsigned turn) {
    if (!isfinite(x)) return not_finite(x);
    unsigned quadrant;
    Pair rest = reduce(fabs(x), &quadrant);
    return __pair_sin(rest, quadrant + turn).high;
}

WEAK double sin(double x) { return fabs(x) < TINY ? x : turned_sine(x, x < 0 ? 2 : 0); }
WEAK double cos(double x) { return turned_sine(x, 1); }

WEAK double tan(double x) {
    if (!isfinite(x)) return not_finite(x);
    if (fabs(x) < TINY) return x;
    unsigned quadrant;
    Pair rest = reduce(fabs(x), &quadrant);
    double magnitude = __pair_divide(__pair_sin(rest, quadrant), __pair_sin(rest, quadrant + 1)).high;
    return x < 0 ? -magnitude : magnitude;
}

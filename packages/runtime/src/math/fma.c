/* x * y + z with one rounding, in 128-bit integers. */
#include "../float/parts.h"
#include "../integer/bits.h"
#include <math.h>

typedef struct {
    bool negative;
    uint64_t high, low;
    /* Of the lowest bit of `high`. */
    int exponent;
} Wide;

static void shift_right_to(Wide *x, int exponent) {
    for (int steps = 0; x->exponent < exponent && steps <= 128; steps++, x->exponent++) {
        x->low = x->high << 63 | x->low >> 1 | (x->low & 1);
        x->high >>= 1;
    }
    x->exponent = exponent;
}

static void add(Wide *sum, Wide other) {
    int exponent = (sum->exponent > other.exponent ? sum->exponent : other.exponent) + 2;
    shift_right_to(sum, exponent);
    shift_right_to(&other, exponent);
    if (sum->negative != other.negative) other.high = ~other.high + !other.low, other.low = -other.low;
    sum->low += other.low;
    sum->high += other.high + (sum->low < other.low);
    if (sum->high >> 63) sum->negative ^= 1, sum->high = ~sum->high + !sum->low, sum->low = -sum->low;
    if (!sum->high && !sum->low) sum->negative = false;
}

/* The result in `high`, ready for rounding. */
static Wide fused(double x, double y, double z) {
    int x_exponent, y_exponent;
    Wide sum = {signbit(x) != signbit(y)}, addend = {signbit(z)};
    sum.high = multiply_wide(__decompose_double(x, &x_exponent), __decompose_double(y, &y_exponent), &sum.low);
    sum.exponent = x_exponent + y_exponent + 64;
    if (z != 0) {
        addend.high = __decompose_double(z, &addend.exponent);
        add(&sum, addend);
    }
    for (; sum.low && !(sum.high >> 63); sum.low <<= 1, sum.exponent--) sum.high = sum.high << 1 | sum.low >> 63;
    sum.high |= sum.low != 0;
    return sum;
}

static bool is_special(double x, double y) { return x == 0 || y == 0 || !isfinite(x) || !isfinite(y); }

WEAK double fma(double x, double y, double z) {
    if (is_special(x, y)) return x * y + z;
    if (!isfinite(z)) return z;
    Wide sum = fused(x, y, z);
    return __compose_double(sum.negative, sum.high, sum.exponent);
}

WEAK float fmaf(float x, float y, float z) {
    if (is_special(x, y)) return x * y + z;
    if (!isfinite(z)) return z;
    Wide sum = fused(x, y, z);
    return __compose_float(sum.negative, sum.high, sum.exponent);
}

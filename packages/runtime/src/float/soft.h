/* IEEE arithmetic on the bits of format.h, correctly rounded, for machines with no floating-point unit. */
#include "format.h"
#include "parts.h"

#define LEADING ((Bits)1 << (WIDTH - 2))

static Bits rounded(Bits sign, int exponent, Bits significand) { return round_and_pack(sign, exponent, significand); }

static Bits add(Bits a, Bits b) {
    if ((a & ~SIGN) < (b & ~SIGN)) {
        Bits larger = b;
        b = a;
        a = larger;
    }
    if (!is_finite(a)) return (a ^ b) == SIGN ? NAN_BITS : a;
    if (is_zero(b)) return is_zero(a) ? a & b : a;

    int exponent, smaller_exponent;
    Bits sum = unpack(a, &exponent) << GUARD_BITS;
    Bits smaller = unpack(b, &smaller_exponent) << GUARD_BITS;
    if (exponent != smaller_exponent) smaller = shift_sticky(smaller, exponent - smaller_exponent);
    if (!((a ^ b) & SIGN)) {
        sum += smaller;
        if (sum & SIGN) sum = sum >> 1 | (sum & 1), exponent++;
    } else if (!(sum -= smaller)) {
        return 0;
    } else if (sum < LEADING) {
        int shift = leading_zeros(sum) - 1;
        sum <<= shift;
        exponent -= shift;
    }
    return rounded(a & SIGN, exponent, sum);
}

/* The upper half of a product, with a sticky bit for the lower. */
static inline Bits multiply_high(Bits a, Bits b) {
#ifdef SINGLE
    uint64_t product = (uint64_t)a * b;
    return product >> 32 | ((uint32_t)product != 0);
#else
    uint64_t low, high = multiply_wide(a, b, &low);
    return high | (low != 0);
#endif
}

static inline Bits multiply(Bits a, Bits b) {
    Bits sign = (a ^ b) & SIGN;
    if (!is_finite(a) || !is_finite(b))
        return is_nan(a) || is_nan(b) || is_zero(a) || is_zero(b) ? NAN_BITS : sign | HUGE_BITS;
    if (is_zero(a) || is_zero(b)) return sign;

    int a_exponent, b_exponent;
    Bits product = multiply_high(unpack(a, &a_exponent) << GUARD_BITS, unpack(b, &b_exponent) << (GUARD_BITS + 1));
    int exponent = a_exponent + b_exponent - BIAS + 1;
    if (product < LEADING) product <<= 1, exponent--;
    return rounded(sign, exponent, product);
}

static inline Bits divide(Bits a, Bits b) {
    Bits sign = (a ^ b) & SIGN;
    if (!is_finite(b)) return is_finite(a) && !is_nan(b) ? sign : NAN_BITS;
    if (!is_finite(a)) return a ^ (b & SIGN);
    if (is_zero(b)) return is_zero(a) ? NAN_BITS : sign | HUGE_BITS;
    if (is_zero(a)) return sign;

    int a_exponent, b_exponent;
    Bits remainder = unpack(a, &a_exponent), divisor = unpack(b, &b_exponent), quotient = 0;
    if (remainder < divisor) remainder <<= 1, a_exponent--;
    for (int digits = DIGITS + 1; digits; digits--) {
        quotient += quotient;
        if (remainder >= divisor) remainder -= divisor, quotient |= 1;
        remainder += remainder;
    }
    return rounded(sign, a_exponent - b_exponent + BIAS, quotient << (GUARD_BITS - 1) | (remainder != 0));
}

/* -1, 0 or 1, or `unordered` if either is a NaN. */
static inline int compare(Bits a, Bits b, int unordered) {
    if (is_nan(a) || is_nan(b)) return unordered;
    if (a == b || is_zero(a | b)) return 0;
    return (a < b) == !((a | b) & SIGN) ? -1 : 1;
}

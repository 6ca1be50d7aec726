/* 64-bit division from 32-bit division: Knuth's algorithm D with 16-bit digits. */
#include "bits.h"
#ifdef __INT64_TYPE__
typedef uint64_t Unsigned;
typedef int64_t Signed;

/* Brings down one digit. The divisor's top bit is set, so the estimate is at most 2 too large. */
static inline uint16_t next_digit(uint32_t *remainder, uint16_t digit, uint32_t divisor) {
    uint16_t divisor_high = divisor >> 16, divisor_low = divisor;
    uint16_t estimate = *remainder >> 16 == divisor_high ? UINT16_MAX : *remainder / divisor_high;
    uint32_t rest = *remainder - (uint32_t)estimate * divisor_high;
    uint32_t excess = (uint32_t)estimate * divisor_low;
    while (rest <= UINT16_MAX && excess > (rest << 16 | digit)) {
        estimate--;
        rest += divisor_high;
        excess -= divisor_low;
    }
    *remainder = (rest << 16 | digit) - excess;
    return estimate;
}

/* Divides high:low, where high is less than the divisor. */
static uint32_t divide_long(uint32_t high, uint32_t low, uint32_t divisor, uint32_t *remainder) {
    int shift = leading_zeros32(divisor);
    if (shift) {
        high = high << shift | low >> (32 - shift);
        low <<= shift;
        divisor <<= shift;
    }
    uint32_t upper = next_digit(&high, low >> 16, divisor);
    uint32_t lower = next_digit(&high, low, divisor);
    *remainder = high >> shift;
    return upper << 16 | lower;
}

static uint64_t divide_by_narrow(uint64_t dividend, uint32_t divisor, uint64_t *remainder) {
    uint32_t high = dividend >> 32, low = dividend, upper = 0, lower, rest;
    if (high >= divisor) {
        upper = high / divisor;
        high -= upper * divisor;
    }
    if (high) {
        lower = divide_long(high, low, divisor, &rest);
    } else {
        lower = low / divisor;
        rest = low - lower * divisor;
    }
    *remainder = rest;
    return (uint64_t)upper << 32 | lower;
}

static uint64_t divide(uint64_t dividend, uint64_t divisor, uint64_t *remainder) {
    if (!(divisor >> 32)) return divide_by_narrow(dividend, divisor, remainder);
    /* The divisor's leading 32 bits give a quotient that is right or 1 too large. */
    int shift = leading_zeros32(divisor >> 32);
    uint32_t unused;
    uint32_t quotient = divide_long(dividend >> 33, dividend >> 1, divisor << shift >> 32, &unused) >> (31 - shift);
    if (quotient) quotient--;
    dividend -= quotient * divisor;
    bool one_more = dividend >= divisor;
    *remainder = one_more ? dividend - divisor : dividend;
    return quotient + one_more;
}

#include "signed-division.h"

WEAK uint64_t __udivdi3(uint64_t a, uint64_t b) { return unsigned_quotient(a, b); }
WEAK uint64_t __umoddi3(uint64_t a, uint64_t b) { return unsigned_remainder(a, b); }
WEAK int64_t __divdi3(int64_t a, int64_t b) { return signed_quotient(a, b); }
WEAK int64_t __moddi3(int64_t a, int64_t b) { return signed_remainder(a, b); }

WEAK uint64_t __udivmoddi4(uint64_t a, uint64_t b, uint64_t *remainder) {
    uint64_t unused;
    return divide(a, b, remainder ? remainder : &unused);
}

#endif

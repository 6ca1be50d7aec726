/* Division by shifting and subtracting, for a machine with no instruction for it. Define Unsigned and Signed first. */
static Unsigned divide(Unsigned dividend, Unsigned divisor, Unsigned *remainder) {
    Unsigned quotient = 0, bit = 1;
    for (; bit && divisor <= dividend >> 1; bit <<= 1) divisor <<= 1;
    for (; bit; bit >>= 1, divisor >>= 1) {
        if (dividend < divisor) continue;
        dividend -= divisor;
        quotient |= bit;
    }
    *remainder = dividend;
    return quotient;
}

#include "signed-division.h"

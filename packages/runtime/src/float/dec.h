/*
 * DEC's F and D formats. Part of format.h. Their 16-bit words lie in falling order. They have no infinity, NaN,
 * subnormal or negative zero: an overflow gives the greatest number, and an invalid result gives 0. Ties round away.
 */
#define HUGE_BITS (~SIGN)
#define NAN_BITS ((Bits)0)

static inline Bits reverse_words(Bits x) {
    Bits reversed = 0;
    for (int done = 0; done < WIDTH; done += 16, x >>= 16) reversed = reversed << 16 | (uint16_t)x;
    return reversed;
}

static inline Bits bits_of(Real x) { return reverse_words((Pun){.real = x}.bits); }
static inline Real real_of(Bits x) { return (Pun){.bits = reverse_words(x)}.real; }

static inline bool is_zero(Bits x) { return !exponent_field(x); }
static inline bool is_finite(Bits x) { return (void)x, true; }
static inline bool is_nan(Bits x) { return (void)x, false; }
static inline Bits with_sign(Bits magnitude, Bits sign) { return is_zero(magnitude) ? 0 : magnitude | sign; }

static inline Bits round_and_pack(Bits sign, int exponent, Bits significand) {
    if (exponent < 0) return 0;
    if (exponent > TOP_EXPONENT) return sign | HUGE_BITS;
    Bits magnitude = ((Bits)exponent << FRACTION_BITS) + ((significand + HALF) >> GUARD_BITS) - HIDDEN;
    return with_sign(magnitude > HUGE_BITS ? HUGE_BITS : magnitude, sign);
}

/* IEEE 754's binary formats, rounding to nearest with ties to even. Part of format.h. */
#define HUGE_BITS ((Bits)TOP_EXPONENT << FRACTION_BITS)

/* MIPS marks a quiet NaN the opposite way to other machines, so the compiler is asked. */
#ifdef SINGLE
#define NAN_BITS bits_of(__builtin_nanf(""))
#else
#define NAN_BITS bits_of(__builtin_nan(""))
#endif

static inline Bits bits_of(Real x) { return (Pun){.real = x}.bits; }
static inline Real real_of(Bits x) { return (Pun){.bits = x}.real; }

static inline bool is_zero(Bits x) { return !(x & ~SIGN); }
static inline bool is_finite(Bits x) { return exponent_field(x) != TOP_EXPONENT; }
static inline bool is_nan(Bits x) { return (x & ~SIGN) > HUGE_BITS; }
static inline Bits with_sign(Bits magnitude, Bits sign) { return magnitude | sign; }

/* Adding the significand lets its leading bit, and any carry from rounding, raise the exponent. */
static inline Bits round_and_pack(Bits sign, int exponent, Bits significand) {
    if (exponent >= TOP_EXPONENT) return sign | HUGE_BITS;
    if (exponent < 1) {
        significand = shift_sticky(significand, 1 - exponent);
        exponent = 1;
    }
    significand += HALF - 1 + ((unsigned)significand >> GUARD_BITS & 1);
    return sign | (((Bits)(exponent - 1) << FRACTION_BITS) + (significand >> GUARD_BITS));
}

#if __DBL_HAS_INFINITY__
#include "soft.h"

WEAK double __adddf3(double a, double b) { return real_of(add(bits_of(a), bits_of(b))); }
WEAK double __subdf3(double a, double b) { return real_of(add(bits_of(a), bits_of(b) ^ SIGN)); }
WEAK double __muldf3(double a, double b) { return real_of(multiply(bits_of(a), bits_of(b))); }
WEAK double __divdf3(double a, double b) { return real_of(divide(bits_of(a), bits_of(b))); }
WEAK double __negdf2(double a) { return real_of(bits_of(a) ^ SIGN); }

WEAK int __eqdf2(double a, double b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __nedf2(double a, double b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __ltdf2(double a, double b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __ledf2(double a, double b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __gtdf2(double a, double b) { return compare(bits_of(a), bits_of(b), -1); }
WEAK int __gedf2(double a, double b) { return compare(bits_of(a), bits_of(b), -1); }
WEAK int __unorddf2(double a, double b) { return is_nan(bits_of(a)) || is_nan(bits_of(b)); }

WEAK float __truncdfsf2(double x) {
    Bits bits = bits_of(x);
    if (is_nan(bits)) return __builtin_nanf("");
    /* An infinity reads as a number that is too large for a float. */
    int exponent = 0;
    uint64_t significand = is_zero(bits) ? 0 : __decompose_double(x, &exponent);
    return __compose_float(bits & SIGN, significand, exponent);
}
#endif

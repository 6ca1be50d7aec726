#if __FLT_HAS_INFINITY__
#define SINGLE
#include "soft.h"

WEAK float __addsf3(float a, float b) { return real_of(add(bits_of(a), bits_of(b))); }
WEAK float __subsf3(float a, float b) { return real_of(add(bits_of(a), bits_of(b) ^ SIGN)); }
WEAK float __mulsf3(float a, float b) { return real_of(multiply(bits_of(a), bits_of(b))); }
WEAK float __divsf3(float a, float b) { return real_of(divide(bits_of(a), bits_of(b))); }
WEAK float __negsf2(float a) { return real_of(bits_of(a) ^ SIGN); }

WEAK int __eqsf2(float a, float b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __nesf2(float a, float b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __ltsf2(float a, float b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __lesf2(float a, float b) { return compare(bits_of(a), bits_of(b), 1); }
WEAK int __gtsf2(float a, float b) { return compare(bits_of(a), bits_of(b), -1); }
WEAK int __gesf2(float a, float b) { return compare(bits_of(a), bits_of(b), -1); }
WEAK int __unordsf2(float a, float b) { return is_nan(bits_of(a)) || is_nan(bits_of(b)); }

WEAK double __extendsfdf2(float x) {
    Bits bits = bits_of(x);
    if (is_nan(bits)) return __builtin_nan("");
    if (!is_finite(bits)) return bits & SIGN ? -__builtin_inf() : __builtin_inf();
    int exponent = 0;
    uint64_t significand = is_zero(bits) ? 0 : __decompose_float(x, &exponent);
    return __compose_double(bits & SIGN, significand, exponent);
}
#endif

/* The float and long double functions, which work in double. Those that need their own format are beside it. */
#include "../internal/library.h"
#include <math.h>

#define UNARY(name) \
    WEAK float name##f(float x) { return name(x); } \
    WEAK long double name##l(long double x) { return name(x); }
#define BINARY(name) \
    WEAK float name##f(float x, float y) { return name(x, y); } \
    WEAK long double name##l(long double x, long double y) { return name(x, y); }
#define WITH(name, Other) \
    WEAK float name##f(float x, Other y) { return name(x, y); } \
    WEAK long double name##l(long double x, Other y) { return name(x, y); }
#define TO_INTEGER(name, Result) \
    WEAK Result name##f(float x) { return name(x); } \
    WEAK Result name##l(long double x) { return name(x); }

UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan)
UNARY(sinh) UNARY(cosh) UNARY(tanh) UNARY(asinh) UNARY(acosh) UNARY(atanh)
UNARY(exp) UNARY(exp2) UNARY(expm1) UNARY(log) UNARY(log2) UNARY(log10) UNARY(log1p) UNARY(logb)
UNARY(sqrt) UNARY(cbrt) UNARY(erf) UNARY(erfc) UNARY(lgamma) UNARY(tgamma)
UNARY(ceil) UNARY(floor) UNARY(trunc) UNARY(round) UNARY(rint) UNARY(nearbyint)
BINARY(atan2) BINARY(pow) BINARY(hypot) BINARY(fmod) BINARY(remainder) BINARY(fdim) BINARY(fmax) BINARY(fmin)
WITH(ldexp, int) WITH(scalbn, int) WITH(scalbln, long) WITH(frexp, int *)
TO_INTEGER(ilogb, int) TO_INTEGER(lrint, long) TO_INTEGER(lround, long)
TO_INTEGER(llrint, long long) TO_INTEGER(llround, long long)

WEAK float nanf(const char *payload) { return nan(payload); }
WEAK float remquof(float x, float y, int *quotient) { return remquo(x, y, quotient); }

WEAK float modff(float x, float *whole) {
    double wide, fraction = modf(x, &wide);
    *whole = wide;
    return fraction;
}

WEAK long double nanl(const char *payload) { return nan(payload); }
WEAK long double fabsl(long double x) { return fabs(x); }
WEAK long double copysignl(long double x, long double sign) { return copysign(x, sign); }
WEAK long double nextafterl(long double x, long double to) { return nextafter(x, to); }
WEAK long double nexttowardl(long double x, long double to) { return nextafter(x, to); }
WEAK long double remquol(long double x, long double y, int *quotient) { return remquo(x, y, quotient); }
WEAK long double fmal(long double x, long double y, long double z) { return fma(x, y, z); }

WEAK long double modfl(long double x, long double *whole) {
    double narrow, fraction = modf(x, &narrow);
    *whole = narrow;
    return fraction;
}

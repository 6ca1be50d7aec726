/* The float and long double functions, which work in double. Those that need their own format are beside it. */
#include "../internal/library.h"
#include <math.h>

#define VARIANT(Real, suffix, name, parameters, arguments) WEAK Real name##suffix parameters { return name arguments; }
#define UNARY(name) VARIANT(float, f, name, (float x), (x)) VARIANT(long double, l, name, (long double x), (x))
#define WITH(name, Other) \
    VARIANT(float, f, name, (float x, Other y), (x, y)) VARIANT(long double, l, name, (long double x, Other y), (x, y))
#define BINARY(name) \
    VARIANT(float, f, name, (float x, float y), (x, y)) VARIANT(long double, l, name, (long double x, long double y), (x, y))
#define TO_INTEGER(name, Result) VARIANT(Result, f, name, (float x), (x)) VARIANT(Result, l, name, (long double x), (x))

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

/* The functions of math.h: name, allowed error in units of the last place, and the powers of 2 to test between. */
#define UNARY_FUNCTIONS(X) \
    X(sin, 1, -30, 25) X(cos, 1, -30, 25) X(tan, 1, -30, 25) X(asin, 1, -30, -1) \
    X(acos, 1, -30, -1) X(atan, 1, -30, 30) X(sinh, 1, -30, 9) X(cosh, 1, -30, 9) \
    X(tanh, 1, -30, 5) X(asinh, 1, -30, 40) X(acosh, 1, 0, 40) X(atanh, 1, -30, -1) \
    X(exp, 1, -10, 9) X(exp2, 1, -10, 10) X(expm1, 1, -55, 6) X(log, 1, -1, 1) \
    X(log2, 1, -1, 1) X(log10, 1, -1, 1) X(log1p, 1, -55, 3) X(sqrt, 0.5, -9, 9) \
    X(cbrt, 1, -9, 9) X(erf, 1, -9, 2) X(erfc, 1.5, -3, 4) X(tgamma, 1.5, -5, 7) \
    X(lgamma, 1.5, 2, 30) X(floor, 0, -2, 54) X(ceil, 0, -2, 54) X(trunc, 0, -2, 54) \
    X(round, 0, -2, 54) X(rint, 0, -2, 54) X(logb, 0, -9, 9)

#define BINARY_FUNCTIONS(X) \
    X(pow, 1, -2, 9) X(atan2, 1, -9, 9) X(hypot, 1, -9, 9) X(fmod, 0, -40, 40) \
    X(remainder, 0, -40, 40) X(fdim, 0.5, -9, 9)

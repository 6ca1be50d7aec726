#pragma once

typedef float float_t;
typedef double double_t;

#if __DBL_HAS_INFINITY__
#define HUGE_VAL (__builtin_huge_val())
#define HUGE_VALF (__builtin_huge_valf())
#define NAN (__builtin_nanf(""))
#else
#define HUGE_VAL __DBL_MAX__
#define HUGE_VALF __FLT_MAX__
#endif
#define HUGE_VALL ((long double)HUGE_VAL)
#define INFINITY HUGE_VALF

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO
#define FP_ILOGB0 (-__INT_MAX__ - 1)
#define FP_ILOGBNAN __INT_MAX__

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4

int __fpclassify(double);
int __fpclassifyf(float);
int __signbit(double);
int __order(double, double); /* -1, 0 or 1, or 2 if either is a NaN */

#define fpclassify(x) (sizeof(x) == sizeof(float) ? __fpclassifyf(x) : __fpclassify(x))
#define isnan(x) (fpclassify(x) == FP_NAN)
#define isinf(x) (fpclassify(x) == FP_INFINITE)
#define isfinite(x) (fpclassify(x) > FP_INFINITE)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define signbit(x) __signbit(x)
#define isgreater(x, y) ((x) > (y))
#define isgreaterequal(x, y) ((x) >= (y))
#define isless(x, y) ((x) < (y))
#define islessequal(x, y) ((x) <= (y))
#define islessgreater(x, y) (__order(x, y) & 1)
#define isunordered(x, y) (__order(x, y) == 2)

#define M_E 2.71828182845904523536
#define M_LOG2E 1.44269504088896340736
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

/* Every function comes for each floating type, told apart by a suffix. */
#define __DECLARE_MATH(Real, suffix) \
    Real sin##suffix(Real), cos##suffix(Real), tan##suffix(Real); \
    Real asin##suffix(Real), acos##suffix(Real), atan##suffix(Real); \
    Real sinh##suffix(Real), cosh##suffix(Real), tanh##suffix(Real); \
    Real asinh##suffix(Real), acosh##suffix(Real), atanh##suffix(Real); \
    Real exp##suffix(Real), exp2##suffix(Real), expm1##suffix(Real); \
    Real log##suffix(Real), log2##suffix(Real), log10##suffix(Real), log1p##suffix(Real); \
    Real sqrt##suffix(Real), cbrt##suffix(Real), fabs##suffix(Real), logb##suffix(Real); \
    Real erf##suffix(Real), erfc##suffix(Real); \
    Real lgamma##suffix(Real), tgamma##suffix(Real); \
    Real ceil##suffix(Real), floor##suffix(Real), trunc##suffix(Real); \
    Real round##suffix(Real), rint##suffix(Real), nearbyint##suffix(Real); \
    Real atan2##suffix(Real, Real), pow##suffix(Real, Real), hypot##suffix(Real, Real); \
    Real fmod##suffix(Real, Real), remainder##suffix(Real, Real); \
    Real fdim##suffix(Real, Real), fmax##suffix(Real, Real), fmin##suffix(Real, Real); \
    Real copysign##suffix(Real, Real), nextafter##suffix(Real, Real); \
    Real nexttoward##suffix(Real, long double), nan##suffix(const char *); \
    Real remquo##suffix(Real, Real, int *), fma##suffix(Real, Real, Real); \
    Real frexp##suffix(Real, int *), modf##suffix(Real, Real *); \
    Real ldexp##suffix(Real, int), scalbn##suffix(Real, int), scalbln##suffix(Real, long); \
    int ilogb##suffix(Real); \
    long lrint##suffix(Real), lround##suffix(Real); \
    long long llrint##suffix(Real), llround##suffix(Real);

__DECLARE_MATH(float, f)
__DECLARE_MATH(double, )
__DECLARE_MATH(long double, l)
#undef __DECLARE_MATH

/* Runs on the host. Measures math.c's results against the host's wider long double, and prints each worst error. */
#include "check.h"
#include "functions.h"
#include <float.h>
#include <math.h>

_Static_assert(LDBL_MANT_DIG >= 64, "the host needs a long double that is wider than double");

#define UNARY(name, allowed, low, high) {#name, allowed, name##l, NULL},
#define BINARY(name, allowed, low, high) {#name, allowed, NULL, name##l},

static struct function {
    const char *name;
    double allowed;
    long double (*unary)(long double), (*binary)(long double, long double);
    double worst, x, y;
} functions[] = {UNARY_FUNCTIONS(UNARY) BINARY_FUNCTIONS(BINARY) {"fma"}};

enum { COUNT = sizeof functions / sizeof *functions };

static double ulps(double actual, long double exact) {
    double nearest = exact;
    if (double_bits(actual) == double_bits(nearest))
        return fmin(0.5, isnormal(nearest) ? fabsl(actual - exact) / ldexp(DBL_EPSILON, ilogbl(exact)) : 0);
    if (!isfinite(actual) || !isfinite(nearest) || actual == nearest) return INFINITY;
    return fabsl(actual - exact) / fmaxl(DBL_TRUE_MIN, ldexpl(DBL_EPSILON, ilogbl(exact)));
}

int main(void) {
    char line[200], name[20];
    unsigned long long a, b, result, c = 0;
    while (fgets(line, sizeof line, stdin) &&
           sscanf(line, "%19s %llx %llx %llx %llx", name, &a, &b, &result, &c) >= 4) {
        struct function *f = functions;
        while (f < functions + COUNT - 1 && strcmp(f->name, name)) f++;
        double x = double_of(a), y = double_of(b);
        long double exact = f->unary ? f->unary(x) : f->binary ? f->binary(x, y) : fma(x, y, double_of(c));
        /* Near its zeros, lgamma's error is small only in absolute terms. */
        double error = f->unary == lgammal && fabsl(exact) < 0.125 ? fabsl(double_of(result) - exact) * 8 / DBL_EPSILON
                                                                   : ulps(double_of(result), exact);
        if (error > f->worst) f->worst = error, f->x = x, f->y = y;
    }
    int failed = 0;
    for (struct function *f = functions; f < functions + COUNT; f++) {
        printf("%s %.2f\n", f->name, f->worst);
        if (f->worst > f->allowed + 0.001)
            failed = fprintf(stderr, "%s(%a, %a) is %.2f ulp out\n", f->name, f->x, f->y, f->worst);
    }
    return failed != 0;
}

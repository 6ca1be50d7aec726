/* Floating point whose printed results are the same in IEEE's and DEC's formats. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    volatile float f = 2.5f;
    volatile double d = -1234.5625;
    volatile unsigned long long large = 1ULL << 63 | 1ULL << 40;
    printf("%g %g %g %g %d%d%d\n", f + f, f * -f, d - f, d / 4, f < d, f >= d, f == 2.5);
    printf("%d %lu %lld %.0f %.0f\n", (int)d, (unsigned long)(f * 1.6e9), (long long)(d * 1e9), (double)large,
           (float)large);
    printf("%llu %g\n", (unsigned long long)(double)large, (float)d);
    printf("[%10.3f] [%-12.2e] [%+g] [%#.3g] [%a] [%.0f] [%g]\n", d, d, 1e-5, 100.0, 0.75, f, 1e20);
    printf("%.12g %.12g %.12g %.12g\n", sqrt(f), sin(d), exp(f), log(f));
    printf("%.12g %.12g %g %g %g\n", pow(f, 7.25), atan2(d, -f), floor(d), fmod(d, f), ldexp(f, -3));
    char *end;
    double parsed = strtod(" -12.375e2 apples", &end);
    printf("%g%s\n", parsed, end);
}

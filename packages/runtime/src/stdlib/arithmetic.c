#include "../internal/library.h"
#include <inttypes.h>
#include <stdlib.h>

WEAK int abs(int n) { return n < 0 ? -(unsigned)n : (unsigned)n; }
WEAK long labs(long n) { return n < 0 ? -(unsigned long)n : (unsigned long)n; }
WEAK intmax_t imaxabs(intmax_t n) { return n < 0 ? -(uintmax_t)n : (uintmax_t)n; }

WEAK div_t div(int a, int b) { return (div_t){a / b, a % b}; }
WEAK ldiv_t ldiv(long a, long b) { return (ldiv_t){a / b, a % b}; }
WEAK imaxdiv_t imaxdiv(intmax_t a, intmax_t b) { return (imaxdiv_t){a / b, a % b}; }

#ifdef __SIZEOF_LONG_LONG__
WEAK long long llabs(long long n) { return n < 0 ? -(unsigned long long)n : (unsigned long long)n; }
WEAK lldiv_t lldiv(long long a, long long b) { return (lldiv_t){a / b, a % b}; }
#endif

#include "../internal/library.h"
typedef uint32_t Unsigned;
typedef int32_t Signed;
#include "divide.h"

WEAK uint32_t __udivsi3(uint32_t a, uint32_t b) { return unsigned_quotient(a, b); }
WEAK uint32_t __umodsi3(uint32_t a, uint32_t b) { return unsigned_remainder(a, b); }
WEAK int32_t __divsi3(int32_t a, int32_t b) { return signed_quotient(a, b); }
WEAK int32_t __modsi3(int32_t a, int32_t b) { return signed_remainder(a, b); }

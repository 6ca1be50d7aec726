#include "../internal/library.h"
typedef uint16_t Unsigned;
typedef int16_t Signed;
#include "divide.h"

WEAK uint16_t __udivhi3(uint16_t a, uint16_t b) { return unsigned_quotient(a, b); }
WEAK uint16_t __umodhi3(uint16_t a, uint16_t b) { return unsigned_remainder(a, b); }
WEAK int16_t __divhi3(int16_t a, int16_t b) { return signed_quotient(a, b); }
WEAK int16_t __modhi3(int16_t a, int16_t b) { return signed_remainder(a, b); }

#include "../internal/library.h"
typedef uint32_t Unsigned;
#include "multiply.h"

WEAK uint32_t __mulsi3(uint32_t a, uint32_t b) { return multiply(a, b); }

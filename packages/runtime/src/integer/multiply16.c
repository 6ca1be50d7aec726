#include "../internal/library.h"
typedef uint16_t Unsigned;
#include "multiply.h"

WEAK uint16_t __mulhi3(uint16_t a, uint16_t b) { return multiply(a, b); }

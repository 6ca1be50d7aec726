#include "../internal/library.h"
typedef uint32_t Whole;
typedef uint16_t Half;
typedef int16_t SignedHalf;
enum { HALF_BITS = 16 };
#include "shift.h"

WEAK uint32_t __ashlsi3(uint32_t value, int count) { return shift_left(value, count); }
WEAK uint32_t __lshrsi3(uint32_t value, int count) { return shift_right(value, count); }
WEAK int32_t __ashrsi3(int32_t value, int count) { return shift_right_signed(value, count); }

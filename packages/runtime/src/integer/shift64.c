#include "../internal/library.h"
#ifdef __INT64_TYPE__
typedef uint64_t Whole;
typedef uint32_t Half;
typedef int32_t SignedHalf;
enum { HALF_BITS = 32 };
#include "shift.h"

WEAK uint64_t __ashldi3(uint64_t value, int count) { return shift_left(value, count); }
WEAK uint64_t __lshrdi3(uint64_t value, int count) { return shift_right(value, count); }
WEAK int64_t __ashrdi3(int64_t value, int count) { return shift_right_signed(value, count); }

#endif

/* Shifts by a variable count, for a machine that shifts only by constants. */
#include "../internal/library.h"

#define SHIFT_IN_STAGES(value, operator, count) \
    if (count & 8) value operator 8; \
    if (count & 4) value operator 4; \
    if (count & 2) value operator 2; \
    if (count & 1) value operator 1; \
    return value

WEAK uint16_t __ashlhi3(uint16_t value, int count) { SHIFT_IN_STAGES(value, <<=, count); }
WEAK uint16_t __lshrhi3(uint16_t value, int count) { SHIFT_IN_STAGES(value, >>=, count); }
WEAK int16_t __ashrhi3(int16_t value, int count) { SHIFT_IN_STAGES(value, >>=, count); }

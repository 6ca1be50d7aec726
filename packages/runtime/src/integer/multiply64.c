#include "../internal/library.h"
#ifdef __INT64_TYPE__

static inline uint32_t multiply16(uint16_t a, uint16_t b) { return (uint32_t)a * b; }

WEAK uint64_t __muldi3(uint64_t a, uint64_t b) {
    uint32_t a_low = a, a_high = a >> 32, b_low = b, b_high = b >> 32;
    uint32_t low = multiply16(a_low, b_low);
    uint32_t inner = multiply16(a_low >> 16, b_low) + (low >> 16);
    uint32_t outer = multiply16(a_low, b_low >> 16) + (uint16_t)inner;
    uint32_t high = multiply16(a_low >> 16, b_low >> 16) + (inner >> 16) + (outer >> 16);
    if (a_high) high += a_high * b_low;
    if (b_high) high += a_low * b_high;
    return (uint64_t)high << 32 | outer << 16 | (uint16_t)low;
}

#endif

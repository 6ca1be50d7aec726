/* Counting bits without the built-ins, which may become calls to the routines that are made from these. */
#pragma once
#include "../internal/library.h"

static inline int leading_zeros16(uint16_t n) {
    static const unsigned char in_nibble[16] = {4, 3, 2, 2, 1, 1, 1, 1};
    if (n >= 0x100) return n >= 0x1000 ? in_nibble[n >> 12] : 4 + in_nibble[n >> 8];
    return n >= 0x10 ? 8 + in_nibble[n >> 4] : 12 + in_nibble[n];
}

static inline int leading_zeros32(uint32_t n) {
    bool wide = n >> 16;
    return leading_zeros16(wide ? n >> 16 : n) + (wide ? 0 : 16);
}

#ifdef __INT64_TYPE__
static inline int leading_zeros64(uint64_t n) {
    bool wide = n >> 32;
    return leading_zeros32(wide ? n >> 32 : n) + (wide ? 0 : 32);
}

/* Returns the high half of a 128-bit product. */
static inline uint64_t multiply_wide(uint64_t a, uint64_t b, uint64_t *low) {
    uint32_t a_low = a, a_high = a >> 32, b_low = b, b_high = b >> 32;
    uint64_t lowest = (uint64_t)a_low * b_low;
    uint64_t inner = (uint64_t)a_high * b_low + (lowest >> 32);
    uint64_t outer = (uint64_t)a_low * b_high + (uint32_t)inner;
    *low = outer << 32 | (uint32_t)lowest;
    return (uint64_t)a_high * b_high + (inner >> 32) + (outer >> 32);
}
#endif

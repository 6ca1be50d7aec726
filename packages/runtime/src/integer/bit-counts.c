/* What the bit-counting and byte-swapping built-ins call. Counting the zeros of 0 gives its width. */
#include "bits.h"

static int ones(uint32_t n) {
    n -= n >> 1 & 0x55555555;
    n = (n & 0x33333333) + (n >> 2 & 0x33333333);
    n = (n + (n >> 4)) & 0x0f0f0f0f;
    n += n >> 16;
    return (n + (n >> 8)) & 0x3f;
}

static int parity(uint32_t n) {
    uint16_t folded = n ^ n >> 16;
    folded ^= folded >> 8;
    folded ^= folded >> 4;
    return 0x6996 >> (folded & 15) & 1;
}

static int trailing_zeros(uint32_t n) { return 32 - leading_zeros32(~n & (n - 1)); }

static uint32_t swap_bytes(uint32_t n) {
    n = n << 16 | n >> 16;
    return (n & 0x00ff00ff) << 8 | (n >> 8 & 0x00ff00ff);
}

WEAK int __clzhi2(uint16_t n) { return leading_zeros16(n); }
WEAK int __ctzhi2(uint16_t n) { return trailing_zeros(n | UINT32_C(0x10000)); }
WEAK int __ffshi2(uint16_t n) { return n ? trailing_zeros(n) + 1 : 0; }
WEAK int __clrsbhi2(int16_t n) { return leading_zeros16(n < 0 ? ~n : n) - 1; }
WEAK int __popcounthi2(uint16_t n) { return ones(n); }
WEAK int __parityhi2(uint16_t n) { return parity(n); }

WEAK int __clzsi2(uint32_t n) { return leading_zeros32(n); }
WEAK int __ctzsi2(uint32_t n) { return trailing_zeros(n); }
WEAK int __ffssi2(uint32_t n) { return n ? trailing_zeros(n) + 1 : 0; }
WEAK int __clrsbsi2(int32_t n) { return leading_zeros32(n < 0 ? ~n : n) - 1; }
WEAK int __popcountsi2(uint32_t n) { return ones(n); }
WEAK int __paritysi2(uint32_t n) { return parity(n); }
WEAK uint32_t __bswapsi2(uint32_t n) { return swap_bytes(n); }

WEAK int ffs(int n) { return n ? trailing_zeros(n) + 1 : 0; }

#ifdef __INT64_TYPE__
static int trailing_zeros64(uint64_t n) { return (uint32_t)n ? trailing_zeros(n) : 32 + trailing_zeros(n >> 32); }

WEAK int __clzdi2(uint64_t n) { return leading_zeros64(n); }
WEAK int __ctzdi2(uint64_t n) { return trailing_zeros64(n); }
WEAK int __ffsdi2(uint64_t n) { return n ? trailing_zeros64(n) + 1 : 0; }
WEAK int __clrsbdi2(int64_t n) { return leading_zeros64(n < 0 ? ~n : n) - 1; }
WEAK int __popcountdi2(uint64_t n) { return ones(n >> 32) + ones(n); }
WEAK int __paritydi2(uint64_t n) { return parity(n >> 32 ^ n); }
WEAK uint64_t __bswapdi2(uint64_t n) { return (uint64_t)swap_bytes(n) << 32 | swap_bytes(n >> 32); }
#endif

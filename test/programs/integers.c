/* Promotions, conversions and every operator at each width. Operands are volatile, so that code computes them. */
#include <stdint.h>
#include <stdio.h>

#define TRY(Type, x, y) \
    do { \
        volatile Type left = x, right = y; \
        Type a = left, b = right; \
        long long results[] = {(Type)(a + b), \
                               (Type)(a - b), \
                               (Type)(a * b), \
                               a / b, \
                               a % b, \
                               a & b, \
                               a | b, \
                               a ^ b, \
                               (Type)~a, \
                               a >> (b & 7), \
                               (Type)((uint64_t)a << (b & 7)), \
                               a / 10, \
                               a % 10, \
                               a / 8, \
                               a % 8, \
                               (Type)(a * 3)}; \
        printf(#Type ":"); \
        for (unsigned i = 0; i < sizeof results / sizeof *results; i++) printf(" %lld", results[i]); \
        printf(" %d%d%d%d%d%d\n", a<b, a <= b, a == b, a != b, a >= b, a> b); \
    } while (0)

static void narrow(void) {
    TRY(int8_t, -100, 7);
    TRY(uint8_t, 200, 77);
    TRY(int16_t, -3000, -11);
    TRY(uint16_t, 60000, 259);
}

static void words(void) {
    TRY(int32_t, -123456, 1003);
    TRY(int32_t, 7001, -70001);
    TRY(uint32_t, 4000000000u, 3);
    TRY(uint32_t, 4000000000u, 70001);
}

static void wide(void) {
    TRY(int64_t, -123456789012345, 1005);
    TRY(uint64_t, 18000000000000000000u, 5000000007);
    volatile uint64_t pattern = 0x8123456789abcdef;
    for (int count = 0; count < 64; count += 21)
        printf("%llx %llx %llx\n", (unsigned long long)(pattern << count), (unsigned long long)(pattern >> count),
               (unsigned long long)((int64_t)pattern >> count));
    printf("%d %d %d %llx\n", __builtin_clzll(pattern >> 9), __builtin_ctzll(pattern << 40),
           __builtin_popcountll(pattern), (unsigned long long)__builtin_bswap64(pattern));
}

int main(void) {
    narrow();
    words();
    wide();
    volatile int minus_one = -1;
    printf("%d %d %d\n", minus_one < 1u, (unsigned char)minus_one, (_Bool)(minus_one & 256));
}

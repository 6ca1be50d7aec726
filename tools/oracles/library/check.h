/* Seeded inputs for the programs that compare the library with the host's. They give the same on any machine. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static uint32_t random32(void) {
    static uint32_t state = 88675123;
    state ^= state << 13;
    state ^= state >> 17;
    return state ^= state << 5;
}

static int below(int limit) { return (random32() >> 17) % limit; }

/* Runs of zeros and ones find the carries and ties that even odds miss. */
static uint64_t patterned64(void) {
    uint64_t bits = (uint64_t)random32() << 32;
    bits |= random32();
    for (int runs = below(4); runs; runs--) {
        uint64_t mask = UINT64_MAX >> below(64);
        mask <<= below(64);
        bits = below(2) ? bits | mask : bits & ~mask;
    }
    return bits;
}

static double double_of(uint64_t bits) { return (union { uint64_t bits; double real; }){bits}.real; }
static float float_of(uint32_t bits) { return (union { uint32_t bits; float real; }){bits}.real; }

/* Machines differ in their NaNs, so all read alike. */
static unsigned long long double_bits(double x) {
    return x != x ? UINT64_MAX
                  : (union {
                        double real;
                        uint64_t bits;
                    }){x}
                        .bits;
}
static unsigned long long float_bits(float x) {
    return x != x ? UINT32_MAX
                  : (union {
                        float real;
                        uint32_t bits;
                    }){x}
                        .bits;
}

/* A finite number, with a power of 2 from `low` to `high`. */
static double between_powers(int low, int high) {
    uint64_t bits = patterned64() & 0x800fffffffffffff;
    return double_of(bits | (uint64_t)(1023 + low + below(high - low + 1)) << 52);
}

static double any_double(void) {
    static const uint64_t edges[] = {0,
                                     1,
                                     0x000fffffffffffff,
                                     0x0010000000000000,
                                     0x3ff0000000000000,
                                     0x3fe0000000000000,
                                     0x4000000000000000,
                                     0x4008000000000000,
                                     0x7fefffffffffffff,
                                     0x7ff0000000000000};
    int kind = below(8);
    if (kind > 0)
        return kind < 3 ? between_powers(-1023, 1023) : kind < 5 ? between_powers(-70, 70) : between_powers(-3, 6);
    double edge = double_of(edges[below(sizeof edges / sizeof *edges)]);
    return below(2) ? edge : -edge;
}

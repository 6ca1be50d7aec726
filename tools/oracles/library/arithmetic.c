/* The operations that become calls to helpers. */
#include "check.h"

static uint32_t digest;
static void add(uint64_t value) {
    digest = (digest << 5 | digest >> 27) + (uint32_t)value + 3 * (uint32_t)(value >> 32);
}

static uint64_t any_integer(void) {
    uint64_t value = patterned64();
    value >>= below(64);
    return below(4) ? value : -value;
}

static void integers(void) {
    uint64_t a = any_integer(), b = any_integer();
    uint32_t c = a, d = b;
    int count = below(64);
    add(a * b), add(c * d), add(a << count), add(a >> count), add((int64_t)a >> count);
    if (b) add(a / b), add(a % b);
    if (d) add(c / d), add(c % d);
    if (b && b != UINT64_MAX) add((int64_t)a / (int64_t)b), add((int64_t)a % (int64_t)b);
    if (d && d != UINT32_MAX) add((int32_t)c / (int32_t)d), add((int32_t)c % (int32_t)d);
    if (a) add(__builtin_clzll(a)), add(__builtin_ctzll(a));
    add(__builtin_popcountll(a)), add(__builtin_parityll(a)), add(__builtin_ffsll(a)), add(__builtin_clrsbll(a));
    add(__builtin_bswap64(a)), add(__builtin_bswap32(c));
}

#define FLOATING(a, b, bits) \
    add(bits(a + b)), add(bits(a - b)), add(bits(a * b)), add(bits(a / b)); \
    add(a < b), add(a <= b), add(a == b), add(a != b), add(a > b), add(a >= b); \
    if (a > -2e9 && a < 2e9) add((int32_t)a); \
    if (a > -9e18 && a < 9e18) add((int64_t)a); \
    if (a > -1 && a < 4.2e9) add((uint32_t)a); \
    if (a > -1 && a < 1.8e19) add((uint64_t)a)

static void doubles(void) {
    double a = any_double(), b = below(8) ? any_double() : -double_of(double_bits(a) ^ below(64));
    uint64_t n = any_integer();
    FLOATING(a, b, double_bits);
    add(double_bits(n)), add(double_bits((int64_t)n)), add(double_bits((uint32_t)n)), add(double_bits((int32_t)n));
    add(float_bits(a));
}

static void floats(void) {
    float a = float_of(patterned64() >> 32),
          b = float_of(below(2) ? patterned64() >> 32 : float_bits(a) ^ any_integer());
    uint64_t n = any_integer();
    FLOATING(a, b, float_bits);
    add(float_bits(n)), add(float_bits((int64_t)n)), add(float_bits((uint32_t)n)), add(float_bits((int32_t)n));
    add(double_bits(a));
}

int main(void) {
    static const struct {
        const char *name;
        void (*run)(void);
    } groups[] = {{"integers", integers}, {"doubles", doubles}, {"floats", floats}};
    for (int group = 0; group < 3; group++) {
        for (int batch = 0; batch < 100; batch++) {
            for (int i = 0; i < 20 * ROUNDS; i++) groups[group].run();
            printf("%s %d: %lx\n", groups[group].name, batch, (unsigned long)digest);
        }
    }
}

/* Operations that the benchmark lacks: floating point, bit-fields, and long products and quotients.
   It ends by looping as often as its checksum says, so a wrong result shows in the count of instructions. */
#include <bench.h>

static unsigned sum;

static int any_int(void) { return (int)next_random() >> (next_random() & 31); }

static struct { int a : 3, b : 17; unsigned c : 9, d : 31, e : 1; int f : 27; } __attribute__((packed)) fields[4];

static void integers(void) {
    int a = any_int(), b = any_int() | 2;
    long long product = (long long)a * b;
    unsigned long long wide = (unsigned long long)(unsigned)a * (unsigned)b;
    sum = mix_bytes(mix_bytes(sum, &product, 8), &wide, 8);
    if (b != -1) sum = mix(mix(sum, a / b), a % b);
    sum = mix(mix(sum, (unsigned)a / b), (unsigned)a % b);
    fields[a & 3].b = b, fields[b & 3].c += a, fields[a & 1].d ^= b, fields[1].e = a, fields[2].f = a;
    sum = mix(sum, fields[b & 3].a + fields[1].b + fields[a & 3].c + fields[0].d + fields[1].e + fields[2].f);
}

#ifdef HARD_FLOAT
#define EXERCISE(type) do { \
    volatile type a = any_int(), b = (type)(any_int() | 1) / 4099; \
    volatile type results[] = {a + b, a - b, a * b, a / b, -a, (float)(a / b), a / b / b / 8}; \
    sum = mix_bytes(sum, (const void *)results, sizeof results); \
    sum = mix(mix(sum, (int)b), (a < b) + 2 * (a <= b) + 4 * (a == (int)b) + 8 * (a > b)); \
} while (0)
#else
#define EXERCISE(type)
#endif

unsigned benchmark(void) {
    for (int round = 0; round < 3000; round++) {
        integers();
        EXERCISE(float);
        EXERCISE(double);
    }
    for (volatile unsigned left = sum % 65521; left; left--) {}
    return 0;
}

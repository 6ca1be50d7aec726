/* Loops over narrow arrays, at each alignment and overlap and at lengths on both sides of where words take over. */
#include <stdint.h>
#include <stdio.h>

typedef unsigned char byte;
static union { uint32_t aligned; byte bytes[96]; uint16_t halves[48]; } memory;

static void copy(byte *to, const byte *from, int n) { while (n--) *to++ = *from++; }
static void copy_down(byte *to, const byte *from, int n) { while (n--) to[n] = from[n]; }
static void fill(byte *to, const byte *from, int n) { byte c = *from; for (int i = 0; i < n; i++) to[i] = c; }
static void add(byte *to, const byte *from, int n) { for (int i = 0; i < n; i++) to[i] += from[i]; }
static void blend(byte *to, const byte *from, int n) { for (int i = n - 1; i >= 0; i--) to[i] = (to[i] + from[i]) >> 1; }

static void differences(byte *to, const byte *from, int n) {
    unsigned bits = 0;
    for (int i = 0; i < n; i++) bits |= (to[i] ^ from[i]) & from[i] >> 1;
    *to = bits;
}

static void set_top_bits(uint16_t *to, const uint16_t *from, const uint16_t *end) {
    while (from < end) *to++ = *from++ | 0x8000;
}

static void (*volatile kernels[])(byte *, const byte *, int) = {copy, copy_down, fill, add, blend, differences};
static const int distances[] = {-2, -1, 0, 1, 2, 4, 40}, lengths[] = {5, 35};

int main(void) {
    for (int k = 0; k < 6; k++) {
        uint32_t sum = 0;
        for (int place = 4; place < 8; place++)
            for (int d = 0; d < 7; d++)
                for (int n = 0; n < 2; n++) {
                    for (int i = 0; i < 96; i++) memory.bytes[i] = i * 73 + place;
                    kernels[k](memory.bytes + place, memory.bytes + place + distances[d], lengths[n]);
                    for (int i = 0; i < 48; i++) sum += (sum << 5) + memory.bytes[i];
                }
        printf("%lu\n", (unsigned long)sum);
    }
    uint32_t sum = 0;
    for (int d = 0; d < 6; d++)
        for (int n = 0; n < 2; n++) {
            uint16_t *from = memory.halves + 4 + d % 2;
            for (int i = 0; i < 48; i++) memory.halves[i] = i * 601;
            set_top_bits(from + distances[d], from, from + lengths[n]);
            for (int i = 0; i < 48; i++) sum += (sum << 5) + memory.halves[i];
        }
    printf("%lu\n", (unsigned long)sum);
}

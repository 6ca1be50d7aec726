/* A xorshift generator, which needs no multiplication, plus a counter, so that every seed works. */
#include "../internal/library.h"
#include <stdlib.h>

#define SCRAMBLE UINT32_C(0x9e3779b9)

static uint32_t state = 1 ^ SCRAMBLE, counter = 1;

WEAK void srand(unsigned seed) {
    counter = seed;
    state = seed == SCRAMBLE ? 1 : seed ^ SCRAMBLE;
}

WEAK int rand(void) {
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    counter += SCRAMBLE;
    return (state + counter) >> 1 & RAND_MAX;
}

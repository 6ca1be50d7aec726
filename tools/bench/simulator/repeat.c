/* Makes a benchmark program long. The status is 1 for a wrong checksum, or else an even digest of all the rounds. */
#define main run_once
#include "../../../test/benchmark/support/support.c"
#undef main

int main(void) {
    unsigned sum = benchmark();
#ifdef CHECKED
    if (sum != EXPECTED) return 1;
#endif
    for (long round = 1; round < ROUNDS; round++) {
        while (used) heap[--used] = 0;
        sum = mix(sum, benchmark());
    }
    return sum % 61 * 2;
}

/* Blocks keep their contents through allocation, resizing and freeing in any order, and freed memory is used again. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SLOTS = 24 };

static struct { unsigned char *block; size_t size; } slots[SLOTS];

static unsigned pick(unsigned limit) {
    static uint16_t state = 1;
    state = state * 25173u + 13849;
    return (state >> 4) % limit;
}

static int is_filled(const unsigned char *block, size_t size, int value) {
    return !size || (block[0] == value && block[size / 2] == value && block[size - 1] == value);
}

int main(void) {
    int damaged = 0, misaligned = 0;
    for (int step = 0; step < 400; step++) {
        int i = pick(SLOTS), action = pick(4);
        size_t size = 1 + pick(pick(4) ? 40 : 600), kept = size < slots[i].size ? size : slots[i].size;
        unsigned char *block = slots[i].block;
        damaged += !is_filled(block, slots[i].size, i);
        if (action) free(block);
        block = action == 0   ? realloc(block, size)
                : action == 1 ? calloc(size, 1)
                : action == 2 ? aligned_alloc(64, size)
                              : malloc(size);
        if (action < 2) damaged += action ? !is_filled(block, size, 0) : !is_filled(block, kept, i);
        misaligned += (uintptr_t)block % (action == 2 ? 64 : _Alignof(double)) != 0;
        slots[i].block = memset(block, i, size);
        slots[i].size = size;
    }
    printf("%d damaged, %d misaligned\n", damaged, misaligned);

    uintptr_t lowest = UINTPTR_MAX, highest = 0;
    for (size_t size = 2000; size < 12000; size += 100) {
        char *volatile first = malloc(size / 2), *volatile second = malloc(size / 2);
        if ((uintptr_t)second < lowest) lowest = (uintptr_t)second;
        if ((uintptr_t)second > highest) highest = (uintptr_t)second;
        free(first);
        free(second);
    }
    volatile size_t half = SIZE_MAX / 2 + 1;
    void *volatile impossible = calloc(half, 2);
    printf("reused: %d, refused: %d\n", highest - lowest < 60000, !impossible);
}

/* malloc and its kin, over the system zone, which grows by moving the end of the data segment. */
#include "../system/system.h"
#include "../zone/block.h"
#include <stdlib.h>
#include <string.h>

enum { GROWTH = sizeof(Size) * __CHAR_BIT__ > 16 ? 16384 : 256 };

static bool grow(Zone *zone, size_t needed) {
    Size length = round_up(needed, GROWTH);
    char *start = length <= PTRDIFF_MAX ? __move_break(length) : NULL;
    return start && zone_extend(zone, start, length);
}

static Block *bins[BINS];
WEAK Zone system_zone = {__zone_take, __zone_release, grow, .__bins = bins};

WEAK void *malloc(size_t room) {
    void *block = zone_allocate(&system_zone, room);
    if (!block) errno = ENOMEM;
    return block;
}

WEAK void free(void *block) { zone_free(&system_zone, block); }

WEAK void *realloc(void *block, size_t room) {
    if (!block) return malloc(room);
    if (zone_resize(&system_zone, block, room)) return block;
    void *moved = malloc(room);
    if (!moved) return NULL;
    memcpy(moved, block, size_of(block_of(block)) - HEADER);
    free(block);
    return moved;
}

WEAK void *aligned_alloc(size_t alignment, size_t room) {
    if (!alignment || alignment & (alignment - 1)) {
        errno = EINVAL;
        return NULL;
    }
    if (alignment <= GRAIN) return malloc(room);
    void *block = zone_allocate_aligned(&system_zone, alignment, room);
    if (!block) errno = ENOMEM;
    return block;
}

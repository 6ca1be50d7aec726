/*
 * What a zone is made of: blocks with boundary tags, in free lists by size.
 *
 * A block starts with a word that holds its size and two flags. A free block also holds its list's links,
 * and ends with its size, so that the block after it can merge with it. No two free blocks touch.
 * Each stretch of memory ends with the header of an empty block that is in use.
 */
#pragma once
#include "../internal/library.h"
#include <passloom/zone.h>

typedef uintptr_t Size;

typedef struct __block {
    Size header;
    struct __block *next, **link;
} Block;

typedef struct __stretch {
    struct __stretch *earlier;
    char *end;
} Stretch;

enum { IN_USE = 1, FOLLOWS_FREE = 2, FLAGS = 3 };
enum {
    HEADER = sizeof(Size),
    GRAIN = 2 * HEADER < 4 ? 4 : 2 * HEADER,
    SMALLEST = sizeof(Block) + HEADER,
    /* A stretch's record and closing header, and the most that aligning its ends can lose. */
    STRETCH_OVERHEAD = 4 * GRAIN,
};
/* The first bins hold one size each, and the rest a power of two each. */
enum { EXACT_BINS = 16, BINS = 32 };

void *__zone_take(Zone *, size_t room);
void __zone_release(Zone *, void *payload);

static inline Size round_up(Size n, Size multiple) { return (n + multiple - 1) & -multiple; }
static inline Size size_of(const Block *block) { return block->header & ~(Size)FLAGS; }
static inline Block *offset(void *start, Size distance) { return (Block *)((char *)start + distance); }
static inline Block *following(Block *block) { return offset(block, size_of(block)); }
static inline Block *block_of(const void *payload) { return (Block *)((char *)payload - HEADER); }
static inline void *payload_of(Block *block) { return (char *)block + HEADER; }
static inline Block *first_block(Stretch *stretch) { return block_of((char *)stretch + 2 * GRAIN); }
static inline Block *closing_block(Stretch *stretch) { return block_of((void *)((Size)stretch->end & -(Size)GRAIN)); }

static inline Block **bin_for(Zone *zone, Size size) {
    if (size < EXACT_BINS * GRAIN) return (Block **)offset(zone->__bins, size / (GRAIN / sizeof(Block *)));
    Block **bin = zone->__bins + BINS - 1;
    Size rest = size / (2 * EXACT_BINS * GRAIN);
    if (rest >> (BINS - EXACT_BINS - 1)) return bin;
    bin = zone->__bins + EXACT_BINS;
    for (unsigned short bits = rest; bits; bits >>= 1) bin++;
    return bin;
}

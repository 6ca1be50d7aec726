/*
 * The heap: blocks with boundary tags, in free lists by size.
 *
 * A block starts with a word that holds its size and two flags. A free block also holds its list's links,
 * and ends with its size, so that the block after it can merge with it. No two free blocks touch.
 * Each stretch of memory from the system ends with the header of an empty block that is in use.
 */
#include "../integer/bits.h"
#include "../system/system.h"
#include <stdlib.h>
#include <string.h>

typedef uintptr_t Size;

typedef struct Block {
    Size header;
    struct Block *next, **link;
} Block;

enum { IN_USE = 1, FOLLOWS_FREE = 2, FLAGS = 3 };
enum {
    HEADER = sizeof(Size),
    GRAIN = 2 * HEADER < 4 ? 4 : 2 * HEADER,
    SMALLEST = sizeof(Block) + HEADER,
    GROWTH = sizeof(Size) * __CHAR_BIT__ > 16 ? 16384 : 256,
};
/* The first bins hold one size each, and the rest a power of two each. */
enum { EXACT_BINS = 16, BINS = 32 };

static Block *bins[BINS];
/* A bit for each bin that may hold a block. */
static uint32_t occupied;
static char *heap_end;

static inline Size size_of(const Block *block) { return block->header & ~(Size)FLAGS; }
static inline Block *offset(void *start, Size distance) { return (Block *)((char *)start + distance); }
static inline Block *following(Block *block) { return offset(block, size_of(block)); }
static inline Block *block_of(void *payload) { return (Block *)((char *)payload - HEADER); }
static inline void *payload_of(Block *block) { return (char *)block + HEADER; }
static inline Size round_up(Size n, Size multiple) { return (n + multiple - 1) & -multiple; }

static int bin_of(Size size) {
    Size grains = size / GRAIN;
    if (grains < EXACT_BINS) return grains;
    int bin = EXACT_BINS + leading_zeros32(EXACT_BINS) - leading_zeros32(grains);
    return bin < BINS ? bin : BINS - 1;
}

static inline void unlist(Block *block) {
    *block->link = block->next;
    if (block->next) block->next->link = block->link;
}

static void list(Block *block, Size size) {
    int bin = bin_of(size);
    block->header = size;
    block->next = bins[bin];
    block->link = &bins[bin];
    if (block->next) block->next->link = &block->next;
    bins[bin] = block;
    occupied |= (uint32_t)1 << bin;
    Block *after = offset(block, size);
    ((Size *)after)[-1] = size;
    after->header |= FOLLOWS_FREE;
}

/* Frees a block and merges it with its free neighbours. */
static void release(Block *block) {
    Size size = size_of(block);
    Block *after = following(block);
    if (!(after->header & IN_USE)) {
        unlist(after);
        size += size_of(after);
    }
    if (block->header & FOLLOWS_FREE) {
        Size before = ((Size *)block)[-1];
        block = (Block *)((char *)block - before);
        unlist(block);
        size += before;
    }
    list(block, size);
}

/* Cuts a block in two, both in use, and returns the second. */
static Block *split(Block *block, Size size) {
    Block *rest = offset(block, size);
    rest->header = (size_of(block) - size) | IN_USE;
    block->header = size | (block->header & FLAGS);
    return rest;
}

static void *trimmed(Block *block, Size size) {
    if (size_of(block) - size >= SMALLEST) release(split(block, size));
    return payload_of(block);
}

static Block *claim(Block *block) {
    unlist(block);
    block->header |= IN_USE;
    following(block)->header &= ~(Size)FOLLOWS_FREE;
    return block;
}

static Block *first_fit(Size size) {
    int bin = bin_of(size);
    for (uint32_t candidates = occupied >> bin; candidates; candidates >>= 1, bin++) {
        if (!(candidates & 1)) continue;
        if (!bins[bin]) occupied &= ~((uint32_t)1 << bin);
        for (Block *block = bins[bin]; block; block = block->next)
            if (size_of(block) >= size) return block;
    }
    return NULL;
}

static bool grow(Size size) {
    Size length = round_up(size + 3 * GRAIN, GROWTH);
    char *start = length <= INTPTR_MAX ? __move_break(length) : NULL;
    if (!start) return false;
    /* Memory that continues the last stretch takes over its closing header. */
    bool continues = start == heap_end;
    Block *block = block_of((void *)(continues ? (Size)start & -(Size)GRAIN : round_up((Size)start + HEADER, GRAIN)));
    heap_end = start + length;
    Block *closing = block_of((void *)((Size)heap_end & -(Size)GRAIN));
    block->header = ((char *)closing - (char *)block) | (continues ? block->header & FLAGS : IN_USE);
    closing->header = IN_USE;
    release(block);
    return true;
}

/* The size of a block with this much room. For an absurd request it is one that no system grants. */
static Size block_size(size_t room) {
    if ((Size)room > INTPTR_MAX) return INTPTR_MAX;
    return room < SMALLEST - HEADER ? SMALLEST : round_up((Size)room + HEADER, GRAIN);
}

static Block *obtain(Size size) {
    Block *block = first_fit(size);
    if (!block && grow(size)) block = first_fit(size);
    if (block) return claim(block);
    errno = ENOMEM;
    return NULL;
}

WEAK void *malloc(size_t room) {
    Size size = block_size(room);
    Block *block = obtain(size);
    return block ? trimmed(block, size) : NULL;
}

WEAK void free(void *payload) {
    if (payload) release(block_of(payload));
}

WEAK void *realloc(void *payload, size_t room) {
    if (!payload) return malloc(room);
    Block *block = block_of(payload), *after = following(block);
    Size size = block_size(room), had = size_of(block);
    if (had < size && !(after->header & IN_USE) && had + size_of(after) >= size) block->header += size_of(claim(after));
    if (size_of(block) >= size) return trimmed(block, size);
    void *moved = malloc(room);
    if (!moved) return NULL;
    memcpy(moved, payload, had - HEADER);
    free(payload);
    return moved;
}

WEAK void *aligned_alloc(size_t alignment, size_t room) {
    if (!alignment || alignment & (alignment - 1) || (Size)alignment > INTPTR_MAX / 2) {
        errno = EINVAL;
        return NULL;
    }
    if (alignment <= GRAIN) return malloc(room);
    Size size = block_size(room);
    Block *lead = obtain(size + alignment + SMALLEST);
    if (!lead) return NULL;
    Size start = (Size)payload_of(lead);
    Block *block = split(lead, round_up(start + SMALLEST, alignment) - start);
    release(lead);
    return trimmed(block, size);
}

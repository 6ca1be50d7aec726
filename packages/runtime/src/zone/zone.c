/* Allocating and freeing in a zone: the first fit among the free lists, from the list of the size that is wanted. */
#include "block.h"

static inline void unlist(Block *block) {
    Block *next = block->next, **link = block->link;
    *link = next;
    if (next) next->link = link;
}

static void list(Zone *zone, Block *block, Size size) {
    Block **bin = bin_for(zone, size), *next = *bin, *after = offset(block, size);
    *bin = block;
    block->header = size;
    block->next = next;
    block->link = bin;
    if (next) next->link = &block->next;
    ((Size *)after)[-1] = size;
    after->header |= FOLLOWS_FREE;
}

/* Puts a block of `size` in use, and frees the rest of the `span` that is at its disposal. */
static inline void occupy(Zone *zone, Block *block, Size span, Size size) {
    Size spare = span - size;
    block->header = (block->header & FOLLOWS_FREE) | IN_USE | (spare < SMALLEST ? span : size);
    if (spare < SMALLEST) offset(block, span)->header &= ~(Size)FOLLOWS_FREE;
    else list(zone, offset(block, size), spare);
}

/* The size of a block with this much room. For an absurd request it is one that no memory holds. */
static inline Size block_size(size_t room) {
    if (room > PTRDIFF_MAX) return PTRDIFF_MAX;
    return room < SMALLEST - HEADER ? SMALLEST : round_up((Size)room + HEADER, GRAIN);
}

void *__zone_take(Zone *zone, size_t room) {
    Size size = block_size(room);
    do {
        for (Block **bin = bin_for(zone, size), **end = zone->__bins + BINS; bin != end;) {
            for (Block *block = *bin++; block; block = block->next) {
                if (block->header < size) continue;
                unlist(block);
                occupy(zone, block, block->header, size);
                return payload_of(block);
            }
        }
    } while (size < PTRDIFF_MAX && zone->out_of_space && zone->out_of_space(zone, size + STRETCH_OVERHEAD));
    return NULL;
}

/* Frees a block and merges it with its free neighbours. */
void __zone_release(Zone *zone, void *payload) {
    Block *block = block_of(payload), *after = following(block);
    Size size = size_of(block);
    if (!(after->header & IN_USE)) {
        unlist(after);
        size += after->header;
    }
    if (block->header & FOLLOWS_FREE) {
        Size before = ((Size *)block)[-1];
        block = (Block *)((char *)block - before);
        unlist(block);
        size += before;
    }
    list(zone, block, size);
}

WEAK bool zone_resize(Zone *zone, void *payload, size_t room) {
    Block *block = block_of(payload), *after = following(block);
    Size size = block_size(room), beyond = after->header & IN_USE ? 0 : after->header, span = size_of(block) + beyond;
    if (span < size) return false;
    if (beyond) unlist(after);
    occupy(zone, block, span, size);
    return true;
}

/* Takes more than enough, and frees what lies before and after the aligned place. */
WEAK void *zone_allocate_aligned(Zone *zone, size_t alignment, size_t room) {
    if (alignment <= GRAIN) return __zone_take(zone, room);
    if (room > PTRDIFF_MAX || alignment > PTRDIFF_MAX / 2) return NULL;
    char *start = __zone_take(zone, block_size(room) + alignment + SMALLEST);
    if (!start) return NULL;
    Size gap = round_up((Size)start + SMALLEST, alignment) - (Size)start;
    block_of(start + gap)->header = (size_of(block_of(start)) - gap) | IN_USE;
    block_of(start)->header = gap | IN_USE;
    __zone_release(zone, start);
    zone_resize(zone, start + gap, room);
    return start + gap;
}

WEAK bool zone_extend(Zone *zone, void *memory, size_t size) {
    if (size < SMALLEST + STRETCH_OVERHEAD) return false;
    Stretch *stretch = zone->__stretches;
    Block *block;
    /* Memory that continues the last stretch takes over its closing header. */
    if (stretch && stretch->end == memory) block = closing_block(stretch);
    else {
        zone->__stretches = (Stretch *)round_up((Size)memory, GRAIN);
        zone->__stretches->earlier = stretch;
        stretch = zone->__stretches;
        block = first_block(stretch);
        block->header = IN_USE;
    }
    stretch->end = (char *)memory + size;
    Block *closing = closing_block(stretch);
    closing->header = IN_USE;
    block->header += (char *)closing - (char *)block;
    __zone_release(zone, payload_of(block));
    return true;
}

WEAK Zone *zone_create(void *memory, size_t size) {
    struct { Zone zone; Block *bins[BINS]; } *record = (void *)round_up((Size)memory, GRAIN);
    size_t used = (char *)(record + 1) - (char *)memory;
    if (size < used) return NULL;
    for (Block **bin = record->bins; bin != record->bins + BINS; bin++) *bin = NULL;
    record->zone = (Zone){__zone_take, __zone_release, .__bins = record->bins};
    return zone_extend(&record->zone, record + 1, size - used) ? &record->zone : NULL;
}

/* Looking into a zone without changing it. */
#include "block.h"

WEAK size_t zone_block_size(const void *payload) { return size_of(block_of(payload)) - HEADER; }

WEAK size_t zone_largest(Zone *zone) {
    Size largest = HEADER;
    for (int bin = 0; bin < BINS; bin++)
        for (Block *block = zone->__bins[bin]; block; block = block->next)
            if (block->header > largest) largest = block->header;
    return largest - HEADER;
}

/* Whether a block could start here, so that it is safe to look. */
static bool holds(Zone *zone, Block *block) {
    for (Stretch *stretch = zone->__stretches; stretch; stretch = stretch->earlier)
        if (block >= first_block(stretch) && block < closing_block(stretch)) return !((Size)payload_of(block) % GRAIN);
    return false;
}

/* Returns what is wrong with the zone, or with freeing `wanted` if that is given, or 0. */
static ZoneError examine(Zone *zone, Block *wanted) {
    Size unlisted = 0;
    for (Stretch *stretch = zone->__stretches; stretch; stretch = stretch->earlier) {
        Block *block = first_block(stretch), *closing = closing_block(stretch);
        Size expected = 0;
        for (; block != closing; block = following(block)) {
            Size size = size_of(block);
            if (size < SMALLEST || size % GRAIN || size > (Size)closing - (Size)block) return ZONE_MALFORMED;
            if ((block->header & FOLLOWS_FREE) != expected) return ZONE_MALFORMED;
            expected = block->header & IN_USE ? 0 : FOLLOWS_FREE;
            if (expected && ((Size *)following(block))[-1] != block->header) return ZONE_MALFORMED;
            if (expected) unlisted += size;
            else if (block == wanted) wanted = NULL;
        }
        if (closing->header != (IN_USE | expected)) return ZONE_MALFORMED;
    }
    for (Block **bin = zone->__bins; bin != zone->__bins + BINS; bin++) {
        for (Block **link = bin, *block; (block = *link); link = &block->next) {
            if (!holds(zone, block) || block->link != link || bin_for(zone, block->header) != bin)
                return ZONE_MALFORMED;
            unlisted -= block->header;
        }
    }
    return unlisted ? ZONE_MALFORMED : wanted ? ZONE_BAD_FREE : 0;
}

WEAK bool zone_check(Zone *zone) { return !examine(zone, NULL); }

static void release_checked(Zone *zone, void *payload) {
    ZoneError error = examine(zone, block_of(payload));
    if (error) zone->__complain(zone, error, payload);
    else __zone_release(zone, payload);
}

WEAK void zone_watch(Zone *zone, void (*complain)(Zone *, ZoneError, void *block)) {
    zone->__complain = complain;
    zone->free = complain ? release_checked : __zone_release;
}

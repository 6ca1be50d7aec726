/* Zones: storage allocation within any memory, after the Alto's operating system. malloc uses the system zone. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

/* The C library calls these, so they link under reserved names, which leaves the plain ones free for other programs. */
#define zone_extend __zone_extend
#define zone_resize __zone_resize
#define zone_allocate_aligned __zone_allocate_aligned
#define system_zone __system_zone

typedef struct Zone Zone;

typedef enum {
    /* What was freed is not a block of this zone that is in use. */
    ZONE_BAD_FREE = 1803,
    /* The zone's own records have been overwritten. */
    ZONE_MALFORMED = 1804,
} ZoneError;

/* Any record that starts with a Zone whose first two members are set serves zone_allocate and zone_free. */
struct Zone {
    void *(*allocate)(Zone *, size_t size);
    void (*free)(Zone *, void *block);
    /* Called when nothing fits. Extending by `needed` bytes is enough. Returns whether to try again. May be null. */
    bool (*out_of_space)(Zone *, size_t needed);
    /* For the hooks' own use. */
    void *context;

    struct __block **__bins;
    struct __stretch *__stretches;
    void (*__complain)(Zone *, ZoneError, void *block);
};

extern Zone system_zone;

/* Makes a zone at the start of the memory, which allocates the rest. Null if there is no room for a block. */
Zone *zone_create(void *memory, size_t size);
/* Gives the zone more memory, anywhere. False if there is no room for a block. */
bool zone_extend(Zone *, void *memory, size_t size);

/* Aligned for any type. Null when there is no space. */
static inline void *zone_allocate(Zone *zone, size_t size) { return zone->allocate(zone, size); }

static inline void zone_free(Zone *zone, void *block) {
    if (block) zone->free(zone, block);
}

/* The alignment is a power of two. */
void *zone_allocate_aligned(Zone *, size_t alignment, size_t size);
/* Changes a block's size where it lies. False, with the block as it was, if there is no room. */
bool zone_resize(Zone *, void *block, size_t size);
/* How many bytes the block can hold: at least those asked for. */
size_t zone_block_size(const void *block);
/* The largest request that would be met without more memory. */
size_t zone_largest(Zone *);

/* Walks every block and free list, and tells whether all is in order. */
bool zone_check(Zone *);
/* From now on each free checks the zone and the block. A bad one calls `complain` and frees nothing. */
void zone_watch(Zone *, void (*complain)(Zone *, ZoneError, void *block));

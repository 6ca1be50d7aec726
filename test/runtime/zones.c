/* Seeded use of a zone, beside a model that knows which bytes belong to which block. */
#include "check.h"
#include <passloom/zone.h>
#include <stddef.h>
#include <string.h>

enum { SLOTS = 40, MEMORY = 12000, FIRST = 2000 };

static unsigned char memory[MEMORY], *given;
static struct { unsigned char *start; size_t size; } blocks[SLOTS];
static int extensions, refusals;

/* Gives exactly what is asked for, either just after the last piece or after a gap that must stay untouched. */
static bool extend(Zone *zone, size_t needed) {
    size_t gap = below(2) * below(9);
    if (gap + needed > (size_t)(memory + MEMORY - given)) return false;
    CHECK(zone_extend(zone, given + gap, needed));
    CHECK(zone_largest(zone) >= *(size_t *)zone->context);
    given += gap + needed;
    return ++extensions;
}

static void record(int slot, unsigned char *start, size_t size) {
    size_t room = zone_block_size(start);
    CHECK(room >= size && start > memory && start + room <= given);
    for (int other = 0; other < SLOTS; other++) {
        if (other == slot || !blocks[other].start) continue;
        CHECK(start + room <= blocks[other].start || blocks[other].start + blocks[other].size <= start);
    }
    blocks[slot].start = memset(start, slot, room);
    blocks[slot].size = room;
}

static void check_contents(int slot, size_t size) {
    for (size_t i = 0; i < size && i < blocks[slot].size; i++) CHECK(blocks[slot].start[i] == slot);
}

static void follow_model(int steps) {
    size_t size;
    unsigned char *start = memory + below(8);
    Zone *zone = zone_create(start, FIRST);
    given = start + FIRST;
    zone->context = &size;
    size_t whole = zone_largest(zone);
    for (int step = 0; step < steps; step++) {
        if (step == steps / 2) {
            /* Until now it had one stretch, which must merge into one block again. */
            for (int slot = 0; slot < SLOTS; slot++) zone_free(zone, blocks[slot].start), blocks[slot].start = NULL;
            CHECK(zone_largest(zone) == whole);
            zone->out_of_space = extend;
        }
        int slot = below(SLOTS);
        unsigned char *block = blocks[slot].start;
        size = below(below(6) ? 100 : 1500);
        if (!block) {
            size_t alignment = below(4) ? 0 : 1 << below(8), largest = zone_largest(zone);
            block = alignment ? zone_allocate_aligned(zone, alignment, size) : zone_allocate(zone, size);
            if (!alignment && !zone->out_of_space) CHECK(!block == (size > largest || !largest));
            CHECK((uintptr_t)block % (alignment ? alignment : _Alignof(max_align_t)) == 0);
            if (block) record(slot, block, size);
            else refusals++;
        } else if (below(3)) {
            check_contents(slot, SIZE_MAX);
            zone_free(zone, block);
            blocks[slot].start = NULL;
        } else if (zone_resize(zone, block, size)) {
            check_contents(slot, size);
            record(slot, block, size);
        } else CHECK(size > blocks[slot].size);
        CHECK(zone_check(zone));
    }
    CHECK(extensions > 2 && refusals > 2);
    CHECK(!zone_allocate(zone, SIZE_MAX) && !zone_allocate_aligned(zone, 64, SIZE_MAX - 8));
}

static ZoneError complaint;
static void complain(Zone *zone, ZoneError error, void *block) { complaint = error; }

static ZoneError freeing(Zone *zone, void *block) {
    complaint = 0;
    zone_free(zone, block);
    return complaint;
}

static void find_misuse(void) {
    CHECK(!zone_create(memory, 40));
    Zone *zone = zone_create(memory, FIRST);
    CHECK(!zone_extend(zone, memory + FIRST, 8));
    zone_watch(zone, complain);
    char *first = zone_allocate(zone, 40), *second = zone_allocate(zone, 40), *third = zone_allocate(zone, 40);
    CHECK(freeing(zone, second + 8) == ZONE_BAD_FREE && freeing(zone, &complaint) == ZONE_BAD_FREE);
    CHECK(freeing(zone, second) == 0 && freeing(zone, second) == ZONE_BAD_FREE);
    /* A write after the free, and then a write past the end. */
    *second ^= 0x55;
    CHECK(!zone_check(zone));
    *second ^= 0x55;
    CHECK(zone_check(zone));
    memset(first, 0x7e, zone_block_size(first) + 1);
    CHECK(freeing(zone, third) == ZONE_MALFORMED);

    zone_watch(&system_zone, complain);
    char *volatile block = malloc(10);
    free(block);
    complaint = 0;
    free(block);
    CHECK(complaint == ZONE_BAD_FREE && zone_check(&system_zone));
}

int main(void) {
    follow_model(1200);
    find_misuse();
    puts("ok");
}

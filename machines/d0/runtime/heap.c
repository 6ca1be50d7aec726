/* First fit from a list of free blocks in order of address. The heap grows from the data towards the stack. */
#include "../src/internal/library.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Its size is even, so that what follows it is aligned for a long. */
typedef struct Block {
    /* With the header. */
    size_t size;
    struct Block *next_free;
} Block;

enum { STACK_RESERVE = 256 };

extern uintptr_t __heap_top;
static Block *first_free;

static inline Block *after(Block *block) { return (Block *)((char *)block + block->size); }

WEAK void *malloc(size_t room) {
    size_t size = (room + sizeof(Block) + 1) & ~1;
    uintptr_t top = (__heap_top + 1) & ~1, limit = (uintptr_t)&size - STACK_RESERVE;
    Block *block, **link = &first_free;
    while ((block = *link) && block->size < size) link = &block->next_free;

    if (size < room || (!block && (limit < top || limit - top < size))) {
        errno = ENOMEM;
        return NULL;
    }
    if (!block) {
        block = (Block *)top;
        __heap_top = top + size;
    } else if (block->size == size) *link = block->next_free;
    else {
        block->size -= size;
        block = after(block);
    }
    block->size = size;
    return block + 1;
}

WEAK void free(void *payload) {
    if (!payload) return;
    Block *block = (Block *)payload - 1, *next, **link = &first_free;
    while ((next = *link) && after(next) < block) link = &next->next_free;

    if (next && after(next) == block) {
        next->size += block->size;
        block = next;
        next = next->next_free;
    }
    if (after(block) == next) {
        block->size += next->size;
        next = next->next_free;
    }
    block->next_free = next;
    if ((uintptr_t)after(block) == __heap_top) __heap_top = (uintptr_t)block, block = NULL;
    *link = block;
}

WEAK void *realloc(void *payload, size_t room) {
    size_t old_room = payload ? ((Block *)payload - 1)->size - sizeof(Block) : 0;
    if (payload && room <= old_room) return payload;
    void *moved = malloc(room);
    if (!moved) return NULL;
    memcpy(moved, payload, old_room);
    free(payload);
    return moved;
}

/* Takes more than enough, and frees what lies before the aligned place. */
WEAK void *aligned_alloc(size_t alignment, size_t room) {
    char *payload = malloc(room + alignment < room ? SIZE_MAX : room + alignment);
    size_t gap = -(uintptr_t)payload & (alignment - 1);
    if (!gap) return payload;
    Block *front = (Block *)payload - 1, *block = (Block *)((char *)front + gap);
    block->size = front->size - gap;
    front->size = gap;
    free(payload);
    return block + 1;
}

/* Allocation that needs no knowledge of the heap, and so also works over a program's own malloc. */
#include "../internal/library.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

WEAK void *calloc(size_t count, size_t size) {
    bool both_small = !((count | size) >> sizeof(size_t) * __CHAR_BIT__ / 2);
    if (!both_small && size && count > SIZE_MAX / size) {
        errno = ENOMEM;
        return NULL;
    }
    void *block = malloc(count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

WEAK int posix_memalign(void **result, size_t alignment, size_t size) {
    if (alignment % sizeof(void *)) return EINVAL;
    void *block = aligned_alloc(alignment, size);
    if (!block) return errno;
    *result = block;
    return 0;
}

/* A char is a word here, so the plainest loops are the best. */
#include "../src/internal/library.h"
#include <string.h>

WEAK void *memcpy(void *to, const void *from, size_t length) {
    char *next = to;
    for (const char *source = from; length; length--) *next++ = *source++;
    return to;
}

WEAK void *memmove(void *to, const void *from, size_t length) {
    if ((uintptr_t)to - (uintptr_t)from >= length) return memcpy(to, from, length);
    while (length--) ((char *)to)[length] = ((const char *)from)[length];
    return to;
}

WEAK void *memset(void *start, int value, size_t length) {
    while (length--) ((char *)start)[length] = value;
    return start;
}

WEAK int memcmp(const void *left, const void *right, size_t length) {
    for (const unsigned char *a = left, *b = right; length; length--, a++, b++)
        if (*a != *b) return *a < *b ? -1 : 1;
    return 0;
}

WEAK void *mempcpy(void *to, const void *from, size_t length) { return (char *)memcpy(to, from, length) + length; }
WEAK int bcmp(const void *left, const void *right, size_t length) { return memcmp(left, right, length); }
WEAK void bcopy(const void *from, void *to, size_t length) { memmove(to, from, length); }
WEAK void bzero(void *start, size_t length) { memset(start, 0, length); }

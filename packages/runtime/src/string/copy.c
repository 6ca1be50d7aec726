#include "../internal/library.h"
#include <string.h>

static inline char *copy(char *to, const char *from) {
    while ((*to++ = *from++)) {}
    return to - 1;
}

static char *copy_padded(char *to, const char *from, size_t size) {
    for (; size && *from; size--) *to++ = *from++;
    memset(to, 0, size);
    return to;
}

WEAK char *stpcpy(char *to, const char *from) { return copy(to, from); }
WEAK char *stpncpy(char *to, const char *from, size_t size) { return copy_padded(to, from, size); }

WEAK char *strcpy(char *to, const char *from) {
    copy(to, from);
    return to;
}

WEAK char *strncpy(char *to, const char *from, size_t size) {
    copy_padded(to, from, size);
    return to;
}

WEAK char *strcat(char *to, const char *from) {
    copy(to + strlen(to), from);
    return to;
}

WEAK char *strncat(char *to, const char *from, size_t limit) {
    char *end = to + strlen(to);
    for (; limit && *from; limit--) *end++ = *from++;
    *end = '\0';
    return to;
}

WEAK size_t strxfrm(char *to, const char *from, size_t size) {
    size_t length = strlen(from);
    if (length < size) copy(to, from);
    return length;
}

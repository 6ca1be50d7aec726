#include "../internal/library.h"
#include <string.h>
#include <strings.h>

WEAK int strcmp(const char *a, const char *b) {
    while (*a && *a == *b) a++, b++;
    return difference(*a, *b);
}

WEAK int strncmp(const char *a, const char *b, size_t limit) {
    while (limit && *a && *a == *b) limit--, a++, b++;
    return limit ? difference(*a, *b) : 0;
}

WEAK int strncasecmp(const char *a, const char *b, size_t limit) {
    while (limit && *a && lower_case(*a) == lower_case(*b)) limit--, a++, b++;
    return limit ? difference(lower_case(*a), lower_case(*b)) : 0;
}

WEAK int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, SIZE_MAX); }
WEAK int strcoll(const char *a, const char *b) { return strcmp(a, b); }

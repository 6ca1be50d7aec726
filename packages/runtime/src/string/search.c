#include "../internal/library.h"
#include <string.h>

static inline char *find_or_end(const char *text, char wanted) {
    while (*text && *text != wanted) text++;
    return (char *)text;
}

WEAK size_t strlen(const char *text) {
    const char *end = text;
    while (*end++) {}
    return end - 1 - text;
}

WEAK size_t strnlen(const char *text, size_t limit) {
    const char *end = memchr(text, '\0', limit);
    return end ? (size_t)(end - text) : limit;
}

WEAK void *memchr(const void *start, int wanted, size_t length) {
    for (const char *next = start; length; length--, next++)
        if (*next == (char)wanted) return (void *)next;
    return NULL;
}

WEAK void *memrchr(const void *start, int wanted, size_t length) {
    for (const char *next = (const char *)start + length; next != start;)
        if (*--next == (char)wanted) return (void *)next;
    return NULL;
}

WEAK void *memmem(const void *haystack, size_t length, const void *needle, size_t needle_length) {
    for (const char *next = haystack; length >= needle_length; length--, next++)
        if (!memcmp(next, needle, needle_length)) return (void *)next;
    return NULL;
}

WEAK char *strchrnul(const char *text, int wanted) { return find_or_end(text, wanted); }

WEAK char *strchr(const char *text, int wanted) {
    char *found = find_or_end(text, wanted);
    return *found == (char)wanted ? found : NULL;
}

WEAK char *strrchr(const char *text, int wanted) {
    const char *found = NULL;
    do {
        if (*text == (char)wanted) found = text;
    } while (*text++);
    return (char *)found;
}

WEAK char *index(const char *text, int wanted) { return strchr(text, wanted); }
WEAK char *rindex(const char *text, int wanted) { return strrchr(text, wanted); }

WEAK char *strstr(const char *haystack, const char *needle) {
    for (;; haystack++) {
        const char *a = haystack, *b = needle;
        while (*b && *a == *b) a++, b++;
        if (!*b) return (char *)haystack;
        if (!*a) return NULL;
    }
}

WEAK size_t strspn(const char *text, const char *accepted) {
    const char *end = text;
    while (*find_or_end(accepted, *end)) end++;
    return end - text;
}

WEAK size_t strcspn(const char *text, const char *rejected) {
    const char *end = text;
    while (*end && !*find_or_end(rejected, *end)) end++;
    return end - text;
}

WEAK char *strpbrk(const char *text, const char *wanted) {
    text += strcspn(text, wanted);
    return *text ? (char *)text : NULL;
}

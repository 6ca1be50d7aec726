#include "../internal/library.h"
#include <string.h>
#include <wchar.h>

static int order(wchar_t a, wchar_t b) { return (a > b) - (a < b); }

WEAK wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) { return memcpy(to, from, count * sizeof *to); }
WEAK wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count) { return memmove(to, from, count * sizeof *to); }

WEAK wchar_t *wmemset(wchar_t *to, wchar_t value, size_t count) {
    while (count) to[--count] = value;
    return to;
}

WEAK int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count) {
    while (count && *a == *b) count--, a++, b++;
    return count ? order(*a, *b) : 0;
}

WEAK wchar_t *wmemchr(const wchar_t *text, wchar_t wanted, size_t count) {
    while (count && *text != wanted) count--, text++;
    return count ? (wchar_t *)text : NULL;
}

WEAK size_t wcslen(const wchar_t *text) { return wmemchr(text, 0, SIZE_MAX) - text; }
WEAK wchar_t *wcscpy(wchar_t *to, const wchar_t *from) { return wmemcpy(to, from, wcslen(from) + 1); }

WEAK wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count) {
    for (size_t i = 0; i < count; i++) to[i] = *from ? *from++ : 0;
    return to;
}

WEAK wchar_t *wcscat(wchar_t *to, const wchar_t *from) {
    wcscpy(to + wcslen(to), from);
    return to;
}

WEAK int wcsncmp(const wchar_t *a, const wchar_t *b, size_t limit) {
    while (limit && *a && *a == *b) limit--, a++, b++;
    return limit ? order(*a, *b) : 0;
}

WEAK int wcscmp(const wchar_t *a, const wchar_t *b) { return wcsncmp(a, b, SIZE_MAX); }
WEAK wchar_t *wcschr(const wchar_t *text, wchar_t wanted) { return wmemchr(text, wanted, wcslen(text) + 1); }

WEAK wchar_t *wcsrchr(const wchar_t *text, wchar_t wanted) {
    for (const wchar_t *next = text + wcslen(text) + 1; next != text;)
        if (*--next == wanted) return (wchar_t *)next;
    return NULL;
}

WEAK wchar_t *wcsstr(const wchar_t *haystack, const wchar_t *needle) {
    for (size_t length = wcslen(needle); wcsncmp(haystack, needle, length); haystack++)
        if (!*haystack) return NULL;
    return (wchar_t *)haystack;
}

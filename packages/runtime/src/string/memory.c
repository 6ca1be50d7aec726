/* Copying, filling and comparing memory, a word at a time where alignment allows. */
#include "../internal/library.h"
#include <string.h>

typedef uintptr_t Word;
enum { MISALIGNED = _Alignof(Word) - 1, WORTH_ALIGNING = 4 * sizeof(Word) };

static inline bool is_aligned(const void *address) { return !((uintptr_t)address & MISALIGNED); }

static inline bool can_use_words(const void *a, const void *b, size_t length) {
    return length >= WORTH_ALIGNING && !(((uintptr_t)a ^ (uintptr_t)b) & MISALIGNED);
}

static inline void copy_forwards(char *to, const char *from, size_t length) {
    char *end = to + length;
    if (can_use_words(to, from, length)) {
        while (!is_aligned(to)) *to++ = *from++;
        Word *word = (Word *)to;
        const Word *source = (const Word *)from;
        for (size_t groups = (size_t)(end - to) / (4 * sizeof(Word)); groups; groups--) {
            *word++ = *source++;
            *word++ = *source++;
            *word++ = *source++;
            *word++ = *source++;
        }
        while ((size_t)(end - (char *)word) >= sizeof(Word)) *word++ = *source++;
        to = (char *)word;
        from = (const char *)source;
    }
    while (to != end) *to++ = *from++;
}

static inline void copy_backwards(char *start, const char *from, size_t length) {
    char *to = start + length;
    from += length;
    if (can_use_words(to, from, length)) {
        while (!is_aligned(to)) *--to = *--from;
        for (size_t words = (size_t)(to - start) / sizeof(Word); words; words--)
            *(Word *)(to -= sizeof(Word)) = *(const Word *)(from -= sizeof(Word));
    }
    while (to != start) *--to = *--from;
}

WEAK void *memcpy(void *to, const void *from, size_t length) {
    copy_forwards(to, from, length);
    return to;
}

WEAK void *memmove(void *to, const void *from, size_t length) {
    if ((uintptr_t)to - (uintptr_t)from >= length) copy_forwards(to, from, length);
    else copy_backwards(to, from, length);
    return to;
}

WEAK void *memset(void *start, int value, size_t length) {
    unsigned char *to = start, *end = to + length;
    if (length >= WORTH_ALIGNING) {
        Word pattern = (unsigned char)value;
        for (unsigned filled = 1; filled < sizeof(Word); filled *= 2) pattern |= pattern << filled * __CHAR_BIT__;
        while (!is_aligned(to)) *to++ = value;
        Word *word = (Word *)to;
        for (size_t pairs = (size_t)(end - to) / (2 * sizeof(Word)); pairs; pairs--) {
            *word++ = pattern;
            *word++ = pattern;
        }
        to = (unsigned char *)word;
    }
    while (to != end) *to++ = value;
    return start;
}

WEAK int memcmp(const void *left, const void *right, size_t length) {
    for (const unsigned char *a = left, *b = right; length; length--, a++, b++)
        if (*a != *b) return difference(*a, *b);
    return 0;
}

WEAK void *mempcpy(void *to, const void *from, size_t length) { return (char *)memcpy(to, from, length) + length; }

WEAK void *memccpy(void *to, const void *from, int last, size_t length) {
    const char *found = memchr(from, last, length);
    if (found) length = found + 1 - (const char *)from;
    memcpy(to, from, length);
    return found ? (char *)to + length : NULL;
}

WEAK int bcmp(const void *left, const void *right, size_t length) { return memcmp(left, right, length); }
WEAK void bcopy(const void *from, void *to, size_t length) { memmove(to, from, length); }
WEAK void bzero(void *start, size_t length) { memset(start, 0, length); }

/* Introsort: quicksort, with insertion for short ranges and heapsort for those that split badly. */
#include "../internal/library.h"
#include <stdlib.h>

typedef int (*Comparison)(const void *, const void *);

typedef struct {
    size_t size;
    Comparison compare;
    bool in_words;
} Elements;

enum { SHORT_RANGE = 8 };

static void swap(const Elements *elements, char *a, char *b) {
    char *end = a + elements->size;
    if (elements->in_words) {
        for (; a != end; a += sizeof(long), b += sizeof(long)) {
            long kept = *(long *)a;
            *(long *)a = *(long *)b;
            *(long *)b = kept;
        }
    }
    while (a != end) {
        char kept = *a;
        *a++ = *b;
        *b++ = kept;
    }
}

static void insertion_sort(const Elements *elements, char *first, char *end) {
    size_t size = elements->size;
    for (char *next = first; next != end; next += size)
        for (char *p = next; p != first && elements->compare(p - size, p) > 0; p -= size) swap(elements, p - size, p);
}

static void sift_down(const Elements *elements, char *first, size_t parent, size_t count) {
    size_t size = elements->size;
    while (parent < count / 2) {
        size_t child = 2 * parent + 1;
        char *above = first + parent * size, *below = first + child * size;
        if (child + 1 < count && elements->compare(below, below + size) < 0) child++, below += size;
        if (elements->compare(above, below) >= 0) return;
        swap(elements, above, below);
        parent = child;
    }
}

static void heap_sort(const Elements *elements, char *first, size_t count) {
    for (size_t parent = count / 2; parent--;) sift_down(elements, first, parent, count);
    while (--count) {
        swap(elements, first, first + count * elements->size);
        sift_down(elements, first, 0, count);
    }
}

static char *median(Comparison compare, char *a, char *b, char *c) {
    if (compare(a, b) < 0) return compare(b, c) < 0 ? b : compare(a, c) < 0 ? c : a;
    return compare(a, c) < 0 ? a : compare(b, c) < 0 ? c : b;
}

/* Partitions around the first element and returns where it lands. Both scans stop at its equals, to share them out. */
static char *partition(const Elements *elements, char *first, char *end) {
    char *low = first, *high = end;
    for (;;) {
        do low += elements->size;
        while (low != end && elements->compare(low, first) < 0);
        do high -= elements->size;
        while (high != first && elements->compare(high, first) > 0);
        if (low >= high) break;
        swap(elements, low, high);
    }
    swap(elements, first, high);
    return high;
}

static void sort(const Elements *elements, char *first, char *end, int depth) {
    size_t size = elements->size, count;
    while ((count = (size_t)(end - first) / size) > SHORT_RANGE) {
        if (!depth--) {
            heap_sort(elements, first, count);
            return;
        }
        swap(elements, first, median(elements->compare, first + size, first + count / 2 * size, end - size));
        char *pivot = partition(elements, first, end);
        sort(elements, first, pivot, depth);
        first = pivot + size;
    }
    insertion_sort(elements, first, end);
}

WEAK void qsort(void *base, size_t count, size_t size, Comparison compare) {
    if (!size) return;
    Elements elements = {size, compare, size % sizeof(long) == 0 && (uintptr_t)base % _Alignof(long) == 0};
    int depth = 0;
    for (size_t n = count; n; n >>= 1) depth += 2;
    sort(&elements, base, (char *)base + count * size, depth);
}

WEAK void *bsearch(const void *key, const void *base, size_t count, size_t size, Comparison compare) {
    while (count) {
        char *middle = (char *)base + count / 2 * size;
        int order = compare(key, middle);
        if (!order) return middle;
        if (order > 0) base = middle + size, count--;
        count /= 2;
    }
    return NULL;
}

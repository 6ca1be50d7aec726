/* libiberty's splay trees and Fibonacci heaps: pointers, and calls through pointers. */
#include <bench.h>
#include <stdlib.h>
#include <stdint.h>
#include "fibheap.h"
#include "splay-tree.h"

void *xmalloc(size_t size) { return malloc(size); }
void *xcalloc(size_t count, size_t size) { return calloc(count, size); }
void *xrealloc(void *old, size_t size) { return realloc(old, size); }

static int visit(splay_tree_node node, void *sum) {
    *(unsigned *)sum = mix(*(unsigned *)sum, node->key + node->value);
    return 0;
}

unsigned benchmark(void) {
    unsigned sum = 0;
    splay_tree tree = splay_tree_new(splay_tree_compare_ints, NULL, NULL);
    fibheap_t heap = fibheap_new();
    for (int i = 0; i < 1500; i++) {
        unsigned key = next_random() & 511;
        if (splay_tree_lookup(tree, key)) splay_tree_remove(tree, key);
        else splay_tree_insert(tree, key, i);
        if (i & 1) fibheap_insert(heap, key, tree);
        if (i % 6 == 5) sum = mix(sum, fibheap_min_key(heap)), fibheap_extract_min(heap);
    }
    splay_tree_foreach(tree, visit, &sum);
    for (; !fibheap_empty(heap); fibheap_extract_min(heap)) sum = mix(sum, fibheap_min_key(heap));
    return sum;
}

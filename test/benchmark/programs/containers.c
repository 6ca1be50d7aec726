/* stb_ds: growing arrays, and hash maps keyed by strings, counting the words of a text. */
#include <bench.h>
#include <stdlib.h>
#define STB_DS_IMPLEMENTATION
#include "stb_ds.h"

struct entry { char *key; int value; };
static char text[6000];

unsigned benchmark(void) {
    struct entry *counts = NULL;
    short *lengths = NULL;
    unsigned sum = 0;
    char word[16];
    int length = 0;
    fill_text(text, sizeof text);
    sh_new_arena(counts);
    for (size_t i = 0; i < sizeof text; i++) {
        if (text[i] >= 'a') word[length++] = text[i];
        if (text[i] >= 'a' || length == 0) continue;
        word[length] = 'a' + (next_random() & 15);
        word[length + 1] = 0;
        int count = shget(counts, word) + 1;
        if (count == 4) shdel(counts, word);
        else shput(counts, word, count);
        arrput(lengths, length * count);
        length = 0;
    }
    for (int i = 0; i < shlen(counts); i++) sum = mix(sum, counts[i].value + counts[i].key[0]);
    while (arrlen(lengths)) sum = mix(sum, arrpop(lengths));
    return sum;
}

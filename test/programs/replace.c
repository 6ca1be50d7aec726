/* A program's own functions replace the library's, even one of a family whose other members it still uses. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int allocations, searches;

void *malloc(size_t size) {
    static long long arena[1024];
    static size_t used;
    allocations++;
    used += (size + 7) / 8;
    return arena + used - (size + 7) / 8;
}

char *strchr(const char *text, int wanted) {
    searches++;
    return memchr(text, wanted, strlen(text) + 1);
}

/* C leaves these names to the program, so the streams must not depend on them. */
int write = 5;
const char *open(void) { return "own open"; }

int main(void) {
    char *(*volatile duplicate)(const char *) = strdup;
    char *(*volatile find)(const char *, int) = strchr;
    char *copy = duplicate("left=right=end");
    int counted = allocations;
    char *found = find(copy, '=');
    printf("%s %s %d %d %d %s\n", found, strrchr(copy, '='), counted, searches, write, open());
}

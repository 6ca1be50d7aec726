#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf landing;

static void descend(int depth) {
    if (depth == 0) longjmp(landing, 7);
    descend(depth - 1);
    puts("not reached");
}

static int ascending(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }
static void goodbye(void) { fputs("goodbye\n", stdout); }

int main(void) {
    char text[24];
    int count;
    printf("[%d|%5d|%-5d|%05d|%+d|% d|%.3d|%.0d|%d]\n", -32767 - 1, 42, 42, -42, 42, 42, 7, 0, 0);
    printf("[%u|%x|%#X|%o|%#o|%ld|%lu|%lx]\n", 65535u, 0xbeefu, 255u, 8u, 8u, -2147483647L - 1, 4294967295ul, 0x12345678ul);
    printf("[%s|%6s|%-6s|%.2s|%*d|%-*.*s|%c|%%|%#x|%08.3d]%n\n", "abc", "abc", "abc", "abc", -4, 1, 4, 1, "xy", 'z', 0u, 5, &count);
    printf("%d %d ", count, snprintf(text, 5, "%d%s", 123, "456"));
    puts(text);

    /* Each round needs most of the memory, so it fits only if freed blocks are merged and reused. */
    for (int round = 0; round < 3; round++) {
        char *blocks[6];
        for (int i = 0; i < 6; i++) blocks[i] = malloc(9000u + round);
        for (int i = 0; i < 5; i++) free(blocks[i * 2 % 5]);
        char *large = malloc(44000u);
        printf("%d", blocks[5] && large);
        free(blocks[5]);
        free(large);
    }
    char *copy = realloc(strdup("grown"), 100);
    strcat(copy, " up");
    printf(" %s %d %d\n", copy, (int)strlen(copy), strcmp(copy, "grown") > 0);

    int numbers[] = {5, -3, 9, 0, 2};
    qsort(numbers, 5, sizeof(int), ascending);
    memmove(numbers + 1, numbers, 2 * sizeof(int));
    for (int i = 0; i < 5; i++) printf("%d ", numbers[i]);

    int value = setjmp(landing);
    if (value == 0) descend(3);
    fgets(text, sizeof text, stdin);
    printf("%d %d\n", value, atoi(text) + getchar());
    scanf("%d %3s", &count, text);
    printf("%d %s %d\n", count, text, (int)((size_t)aligned_alloc(64, 64) % 64));
    atexit(goodbye);
    return 3;
}

/* The integer parts of the C library, and the order of start-up and exit. */
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__attribute__((constructor)) static void before(void) { puts("constructor"); }
__attribute__((destructor)) static void after(void) { printf("destructor, with no newline"); }
static void first(void) { puts("first registered"); }
static void second(void) { puts("second registered"); }

static int by_value(const void *a, const void *b) { return *(const short *)a - *(const short *)b; }

static void strings(void) {
    char text[64] = "one, two;;three";
    for (char *word = strtok(text, ",; "); word; word = strtok(NULL, ",; ")) printf("%s/%d ", word, (int)strlen(word));
    strncat(strcpy(text, "abcdefghijklmnopqrstuvwxyz"), "0123456789", 8);
    memmove(text + 4, text, 27);
    memmove(text, text + 8, 20);
    memset(text + 1, '-', 17);
    printf("%s %s %s %d\n", text, strstr(text, "wx"), strrchr(text, '-'), strcmp("a\xff", "a\x01") > 0);
    for (const char *c = "a Z9\t!"; *c; c++)
        printf("%c%d%d%d ", toupper(*c), !!isalnum(*c), !!isspace(*c), !!ispunct(*c));
    putchar('\n');
}

static void numbers(void) {
    printf("[%5d] [%-5d] [%05d] [%+.3d] [%#x] [%#o] [%*s] [%.2s] [%c] [%%] [%" PRIu32 "]\n", 42, 42, -42, 7, 255, 8, -4,
           "ab", "xyz", 'q', UINT32_MAX);
    char small[5], word[8];
    printf("%d %s\n", snprintf(small, sizeof small, "%lld", -1234567890123LL), small);
    long long clamped = strtoll("-99999999999999999999", NULL, 0);
    printf("%lld %d %ld %d\n", clamped, errno == ERANGE, strtol(" 0x7fz", NULL, 0), atoi("-12a"));
    int a, b;
    int count = sscanf("12:0x1f name=lo0m", "%d:%i name=%[a-z]", &a, &b, word);
    printf("%d %d %d %s\n", count, a, b, word);

    short values[40], key = 12;
    for (int i = 0; i < 40; i++) values[i] = i * 17 % 23;
    qsort(values, 40, sizeof *values, by_value);
    for (int i = 0; i < 40; i++) printf("%d ", values[i]);
    printf("%d\n", *(short *)bsearch(&key, values, 40, sizeof key, by_value));
}

int main(void) {
    atexit(first);
    atexit(second);
    strings();
    numbers();
}

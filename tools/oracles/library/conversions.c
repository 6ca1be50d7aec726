/* The printf, scanf and strto families, and the calendar. */
#include "check.h"
#include <errno.h>
#include <stdlib.h>
#include <time.h>

static char format[32], text[1500];

static const char *random_format(const char *length, const char *letters) {
    char *end = format;
    *end++ = '%';
    for (const char *flag = "-+ #0"; *flag; flag++)
        if (!below(4)) *end++ = *flag;
    if (below(2)) end += sprintf(end, "%d", 1 + below(30));
    if (below(2)) end += sprintf(end, ".%d", below(8) ? below(20) : below(400));
    sprintf(end, "%s%c", length, letters[below(strlen(letters))]);
    return format;
}

#define SHOW(length, letters, value) \
    do { \
        random_format(length, letters); \
        int count = snprintf(text, sizeof text, format, value); \
        printf("%s [%s] %d\n", format, text, count); \
    } while (0)

static void show_parsed(void) {
    char *end;
    double wide = strtod(text, &end);
    printf("%.60s: %llx %llx %d\n", text, double_bits(wide), float_bits(strtof(text, NULL)), (int)(end - text));
}

static void jumble(const char *const *pieces, int count) {
    *text = '\0';
    for (int left = 1 + below(6); left; left--) strcat(text, pieces[below(count)]);
}

static void parse_integer(void) {
    static const char *const pieces[] = {" ", "-", "+", "0", "0x", "7", "18446744073709551615", "922337203685477580",
                                         "8", "f", "Z"};
    static const int bases[] = {0, 2, 8, 10, 10, 16, 36};
    int base = bases[below(7)];
    char *end;
    jumble(pieces, 11);
    errno = 0;
    long long value = strtoll(text, &end, base);
    unsigned long long other = strtoull(text, NULL, base);
    printf("%s in %d: %lld %llu %d %d\n", text, base, value, other, (int)(end - text), errno == ERANGE);
}

static void parse_floats(void) {
    static const char *const pieces[] = {" ",  "-", "0",   "0x", "1",   "25",    "9999999999", ".", "e",
                                         "E-", "p", "308", "a",  "inf", "inity", "nan",        "()"};
    jumble(pieces, 17);
    show_parsed();
    int precision = below(30);
    sprintf(text, "%.*e", precision, any_double());
    show_parsed();
    sprintf(text, "%a", between_powers(-1000, 1000));
    show_parsed();
    /* Halfway between two floats, and then just past it. */
    double tie = double_of((double_bits(between_powers(-125, 126)) >> 28 | 1) << 28);
    sprintf(text, "%.160f", tie);
    show_parsed();
    strcat(text, "1");
    show_parsed();
    /* Halfway between two doubles. */
    sprintf(text, "%llu", (unsigned long long)((patterned64() >> 10 | 1ULL << 53 | 1) << 4));
    show_parsed();
}

static void scan(void) {
    char word[16] = "", letters[16] = "";
    int number = 0, used = 0;
    unsigned short small = 0;
    double real = 0;
    int given = (int16_t)random32(), hex = below(9999);
    double x = between_powers(-20, 20);
    sprintf(text, " %d , %#x%% abc-def%g tail", given, hex, x);
    text[below(40)] = '\0';
    if (strchr("-+ex", text[strlen(text) - (*text != '\0')])) return;
    int count = sscanf(text, "%d ,%hx %%%3s%*c%[a-f]%lf%n", &number, &small, word, letters, &real, &used);
    printf("%s: %d %d %d %s %s %a %d\n", text, count, number, small, word, letters, real, used);
}

static void calendar(void) {
    time_t time = (int32_t)random32() / 2;
    struct tm date = *gmtime(&time);
    strftime(text, sizeof text,
             "%a %A %b %B %c %C %d %D %e %F %g %G %H %I %j %m %M %p %r %R %S %T %u %U %V %w %W %y %z", &date);
    date.tm_mon -= below(40);
    date.tm_mday += below(400);
    date.tm_sec -= below(9999);
    time = timegm(&date);
    printf("%s %ld %s", text, (long)time, asctime(&date));
}

int main(void) {
    for (int round = 0; round < 40 * ROUNDS; round++) {
        uint64_t integer = patterned64();
        integer >>= below(64);
        SHOW("ll", "diouxX", (long long)integer);
        SHOW("h", "diouxX", (int)(int16_t)integer);
        SHOW("hh", "diouxX", (int)(int16_t)integer);
        SHOW("", "s", "a string");
        SHOW("", "eEfgG", any_double());
        SHOW("", "efg", below(20000) / 16.0);
        SHOW("", "aA", between_powers(-1022, 1023));
        parse_integer();
        parse_floats();
        scan();
        calendar();
    }
}

/* libiberty's regular expressions: compile patterns, and find every match in a text. */
#include <bench.h>
#include "xregex.h"

static const char *const patterns[] = {"(pass|block) (reads|of) [a-z]+", "[[:alpha:]]+\\.", "e[^ ]* (l|t).{2,4} ", "(a|an|and) +c"};
static char text[1500];

int islower(int c) { return c >= 'a' && c <= 'z'; }
int isupper(int c) { return c >= 'A' && c <= 'Z'; }
int isdigit(int c) { return c >= '0' && c <= '9'; }
int isalpha(int c) { return islower(c) || isupper(c); }
int isalnum(int c) { return isalpha(c) || isdigit(c); }
int isxdigit(int c) { return isdigit(c) || ((c | 32) >= 'a' && (c | 32) <= 'f'); }
int isspace(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
int isprint(int c) { return c >= ' ' && c < 127; }
int iscntrl(int c) { return c < 128 && !isprint(c); }
int ispunct(int c) { return isprint(c) && c != ' ' && !isalnum(c); }
int tolower(int c) { return isupper(c) ? c | 32 : c; }

unsigned benchmark(void) {
    unsigned sum = 0;
    fill_text(text, sizeof text - 1);
    for (int i = 0; i < 4; i++) {
        regex_t pattern;
        regmatch_t match[3];
        sum = mix(sum, regcomp(&pattern, patterns[i], REG_EXTENDED));
        for (const char *rest = text; regexec(&pattern, rest, 3, match, 0) == 0; rest += match[0].rm_eo)
            sum = mix(sum, match[0].rm_so + match[1].rm_eo);
        regfree(&pattern);
    }
    return sum;
}

/* Classes of ASCII characters. Comparisons need no table, and hold for a char of any width. */
#include "../internal/library.h"
#include <ctype.h>

static inline bool is_letter(int c) { return is_lower(c | ('a' ^ 'A')); }
static inline bool is_visible(int c) { return c > ' ' && c <= '~'; }

WEAK int isalnum(int c) { return is_letter(c) || is_digit(c); }
WEAK int isalpha(int c) { return is_letter(c); }
WEAK int isascii(int c) { return (unsigned)c < 128; }
WEAK int isblank(int c) { return c == ' ' || c == '\t'; }
WEAK int iscntrl(int c) { return (unsigned)c < ' ' || c == 127; }
WEAK int isdigit(int c) { return is_digit(c); }
WEAK int isgraph(int c) { return is_visible(c); }
WEAK int islower(int c) { return is_lower(c); }
WEAK int isprint(int c) { return c == ' ' || is_visible(c); }
WEAK int ispunct(int c) { return is_visible(c) && !is_letter(c) && !is_digit(c); }
WEAK int isspace(int c) { return is_space(c); }
WEAK int isupper(int c) { return is_upper(c); }
WEAK int isxdigit(int c) { return digit_value(c) < 16; }
WEAK int toascii(int c) { return c & 127; }
WEAK int tolower(int c) { return lower_case(c); }
WEAK int toupper(int c) { return is_lower(c) ? c - 'a' + 'A' : c; }

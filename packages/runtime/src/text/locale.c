/* There is one locale, "C". */
#include "../internal/library.h"
#include <limits.h>
#include <locale.h>
#include <string.h>

WEAK char *setlocale(int category, const char *name) {
    bool known = !name || !*name || !strcmp(name, "C") || !strcmp(name, "POSIX") || !strcmp(name, "C.UTF-8");
    return known && category >= 0 && category <= LC_ALL ? "C" : NULL;
}

WEAK struct lconv *localeconv(void) {
    enum { UNSET = CHAR_MAX };
    static struct lconv conventions = {
        ".", "", "", "", "", "", "", "", "", "",
        UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET,
    };
    return &conventions;
}

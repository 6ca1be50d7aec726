/* Writes straight to standard error, so that an assertion doesn't bring printf into a program. */
#include "process.h"
#include <stdlib.h>
#include <string.h>

WEAK _Noreturn void __assert_fail(const char *condition, const char *file, unsigned line, const char *function) {
    char digits[12], *number = digits + sizeof digits;
    *--number = '\0';
    do *--number = '0' + line % 10;
    while (line /= 10);
    const char *parts[] = {file, ":", number, ": ", function, ": Assertion `", condition, "' failed.\n"};
    for (size_t i = 0; i < COUNT(parts); i++) __sys_write(2, parts[i], strlen(parts[i]));
    abort();
}

/* The end of the data segment, which the heap shares with programs that call sbrk. */
#include "system.h"
#include <unistd.h>

char *__move_break(intptr_t change) {
    uintptr_t old = __sys_brk(0), wanted = old + change;
    bool wraps = (wanted < old) != (change < 0);
    if (!wraps && __sys_brk(wanted) == wanted) return (char *)old;
    errno = ENOMEM;
    return NULL;
}

WEAK void *sbrk(intptr_t change) {
    char *old = __move_break(change);
    return old ? old : (void *)-1;
}

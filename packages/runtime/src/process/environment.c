#include "process.h"
#include <stdlib.h>
#include <string.h>

WEAK char **environ;

WEAK char *getenv(const char *name) {
    size_t length = strlen(name);
    for (char **entry = environ; entry && *entry; entry++)
        if (!strncmp(*entry, name, length) && (*entry)[length] == '=') return *entry + length + 1;
    return NULL;
}

/* There is no command processor. */
WEAK int system(const char *command) { return command ? checked(-ENOSYS) : 0; }

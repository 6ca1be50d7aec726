/* With a machine's start.S and system-calls.S, this is all the library that the generated convention tests need. */
#include "../../packages/runtime/src/system/system.h"
#include <unistd.h>

int main(void);

SYSTEM void __start_main(void) { _exit(main()); }

ssize_t write(int descriptor, const void *buffer, size_t length) { return __sys_write(descriptor, buffer, length); }

void *memcpy(void *to, const void *from, size_t length) {
    while (length--) ((char *)to)[length] = ((const char *)from)[length];
    return to;
}

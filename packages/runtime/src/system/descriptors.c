/* The POSIX calls on files. Streams don't use them, since a C program may take these names for itself. */
#include "system.h"
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

WEAK int open(const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return checked(__sys_open(path, flags, mode));
}

WEAK int creat(const char *path, mode_t mode) { return checked(__sys_open(path, O_WRONLY | O_CREAT | O_TRUNC, mode)); }
WEAK int close(int descriptor) { return checked(__sys_close(descriptor)); }
WEAK ssize_t read(int descriptor, void *to, size_t length) { return checked(__sys_read(descriptor, to, length)); }
WEAK ssize_t write(int descriptor, const void *from, size_t length) {
    return checked(__sys_write(descriptor, from, length));
}
WEAK off_t lseek(int descriptor, off_t offset, int whence) { return checked(__sys_lseek(descriptor, offset, whence)); }
WEAK int unlink(const char *path) { return checked(__sys_unlink(path)); }
WEAK int remove(const char *path) { return checked(__sys_unlink(path)); }
WEAK int rename(const char *from, const char *to) { return checked(__sys_rename(from, to)); }

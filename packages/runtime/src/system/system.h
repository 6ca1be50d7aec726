/* The system calls, which each machine writes in assembly. A failure is a negated error number. */
#pragma once
#include "../internal/library.h"
#include <errno.h>

_Noreturn void _exit(int status);
long __sys_read(long descriptor, void *buffer, unsigned long length);
long __sys_write(long descriptor, const void *buffer, unsigned long length);
long __sys_open(const char *path, long flags, long mode);
long __sys_close(long descriptor);
long __sys_lseek(long descriptor, long offset, long whence);
long __sys_unlink(const char *path);
long __sys_rename(const char *from, const char *to);
long __sys_time(long *unused);
long __sys_times(long ticks[4]);
/* Moves the end of the data segment if it can, and returns where the end now is. */
uintptr_t __sys_brk(uintptr_t end);

/* Adds to the data segment. Returns the old end, or null. */
char *__move_break(intptr_t change);

/* Turns a system call's result into C's: -1 and errno. */
static inline long checked(long result) {
    if (result >= 0) return result;
    errno = (int)-result;
    return -1;
}

/* The system calls, which each machine writes in assembly. A failure is a negated error number. */
#pragma once
#include "../internal/library.h"
#include <errno.h>

/* Whatever -mabi says, the assembly keeps to the machine's own convention. */
#ifdef __SYSTEM_CONVENTION__
#define SYSTEM __attribute__((convention(__SYSTEM_CONVENTION__)))
#else
#define SYSTEM
#endif

_Noreturn void _exit(int status);
SYSTEM long __sys_read(long descriptor, void *buffer, unsigned long length);
SYSTEM long __sys_write(long descriptor, const void *buffer, unsigned long length);
SYSTEM long __sys_open(const char *path, long flags, long mode);
SYSTEM long __sys_close(long descriptor);
SYSTEM long __sys_lseek(long descriptor, long offset, long whence);
SYSTEM long __sys_unlink(const char *path);
SYSTEM long __sys_rename(const char *from, const char *to);
SYSTEM long __sys_time(long *unused);
SYSTEM long __sys_times(long ticks[4]);
/* Moves the end of the data segment if it can, and returns where the end now is. */
SYSTEM uintptr_t __sys_brk(uintptr_t end);

/* Adds to the data segment. Returns the old end, or null. */
char *__move_break(intptr_t change);

/* Turns a system call's result into C's: -1 and errno. */
static inline long checked(long result) {
    if (result >= 0) return result;
    errno = (int)-result;
    return -1;
}

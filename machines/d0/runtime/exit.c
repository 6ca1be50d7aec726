/* There are no buffers to flush, no destructors and no signals. */
#include "../src/process/process.h"
#include <stdlib.h>

Action __run_exit_handlers;

WEAK void exit(int status) {
    if (__run_exit_handlers) __run_exit_handlers();
    _exit(status);
}

WEAK void _Exit(int status) { _exit(status); }

/* The status that a shell shows for SIGABRT. */
WEAK void abort(void) { _exit(134); }

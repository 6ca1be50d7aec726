#include "process.h"
#include <stdlib.h>

extern Action __fini_array_start[], __fini_array_end[];
Action __run_exit_handlers, __flush_at_exit;

WEAK void exit(int status) {
    if (__run_exit_handlers) __run_exit_handlers();
    for (Action *destructor = __fini_array_end; destructor > __fini_array_start;) (*--destructor)();
    if (__flush_at_exit) __flush_at_exit();
    _exit(status);
}

WEAK void _Exit(int status) { _exit(status); }

#include "process.h"
#include <stdlib.h>

typedef struct {
    unsigned count;
    Action actions[32];
} Handlers;

static Handlers normal, quick;

static int add(Handlers *handlers, Action action) {
    if (handlers->count == COUNT(handlers->actions)) return -1;
    handlers->actions[handlers->count++] = action;
    return 0;
}

static void run(Handlers *handlers) {
    while (handlers->count) handlers->actions[--handlers->count]();
}

static void run_normal(void) { run(&normal); }

WEAK int atexit(Action action) {
    __run_exit_handlers = run_normal;
    return add(&normal, action);
}

WEAK int at_quick_exit(Action action) { return add(&quick, action); }

WEAK void quick_exit(int status) {
    run(&quick);
    _exit(status);
}

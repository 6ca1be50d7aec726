/* Signals that a program sends to itself. One that is not handled ends it with the status that a shell would show. */
#include "process.h"
#include <signal.h>
#include <stdlib.h>

typedef void (*Handler)(int);
enum { SIGNALLED = 128 };

static Handler handlers[NSIG];

static bool is_signal(int number) { return number > 0 && number < NSIG; }

static void deliver(int number) {
    Handler handler = handlers[number];
    if (handler == SIG_DFL) _exit(SIGNALLED + number);
    if (handler != SIG_IGN) handler(number);
}

WEAK Handler signal(int number, Handler handler) {
    if (!is_signal(number) || number == SIGKILL) {
        errno = EINVAL;
        return SIG_ERR;
    }
    Handler old = handlers[number];
    handlers[number] = handler;
    return old;
}

WEAK int raise(int number) {
    if (!is_signal(number)) return checked(-EINVAL);
    deliver(number);
    return 0;
}

WEAK void abort(void) {
    deliver(SIGABRT);
    _exit(SIGNALLED + SIGABRT);
}

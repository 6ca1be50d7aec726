/* Says who waits for whom when no process can ever run again. It needs no stream, since those may be what is stuck. */

enum { STANDARD_ERROR = 2, ABORT_STATUS = 134 };

static void say(const char *text) {
    const char *end = text;
    while (*end) end++;
    __sys_write(STANDARD_ERROR, text, end - text);
}

static void say_number(uintptr_t number, unsigned base) {
    if (number >= base) say_number(number / base, base);
    __sys_write(STANDARD_ERROR, &"0123456789abcdef"[number % base], 1);
}

static void say_name(const char *name, const char *prefix, uintptr_t number, unsigned base) {
    say(name ? name : prefix);
    if (!name) say_number(number, base);
}

static void say_process(const Process *process) { say_name(process->clients.__name, "process ", process->number, 10); }

static const char *const waits[] = {
    [WAITING] = "on condition ",   [ACCEPTING] = "for a call on port ",  [SLEEPING] = "for an abort",
    [ENTERING] = "for monitor ",   [CALLING] = "for a server on port ",  [BEING_SERVED] = "for a reply from ",
    [JOINING] = "to join ",
};

_Noreturn static void report_deadlock(void) {
    say("deadlock:\n");
    for (const Process *process = __processes; process; process = process->link) {
        const Queue *queue = process->queue;
        say("  ");
        say_process(process);
        say(" waits ");
        say(waits[process->state]);
        if (process->state < BEING_SERVED) say_name(queue->__name, "0x", (uintptr_t)queue, 16);
        if (process->state == ENTERING) say(", held by ");
        if (queue->__owner) say_process(queue->__owner);
        say("\n");
    }
    _exit(ABORT_STATUS);
}

_Noreturn static void report_overflow(void) {
    say("stack overflow in ");
    say_process(__running);
    say("\n");
    _exit(ABORT_STATUS);
}

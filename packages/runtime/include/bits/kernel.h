/* The records that threads.h shares with Passloom's own headers. All zeros is a valid one, and no member is public. */
#pragma once

/* A circular list of processes in order of priority, held by its tail. A condition is nothing more. */
struct __queue {
    const char *__name;
    struct __process *__tail;
    /* The process that those in the queue wait for, where there is one. */
    struct __process *__owner;
    /* Set by a naked notify, so that one which finds nobody waiting is not lost. */
    volatile _Bool __wakeup;
};

struct __monitor {
    struct __queue __entrants;
    unsigned char __ceiling, __outer_priority;
    _Bool __is_recursive;
    unsigned short __reentries;
};

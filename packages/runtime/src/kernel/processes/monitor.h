/* Monitors, conditions, and the other ways in which a process waits or changes its place. */

static void set_priority(Process *process, unsigned char priority) {
    if (process->priority == priority) return;
    process->priority = priority;
    __requeue(process, &__ready);
}

static void give(Monitor *monitor, Process *process) {
    monitor->__entrants.__owner = process;
    monitor->__outer_priority = process->priority;
    if (monitor->__ceiling > process->priority) set_priority(process, monitor->__ceiling);
}

static int acquire(Monitor *monitor, long time) {
    Process *owner = monitor->__entrants.__owner;
    if (!owner) give(monitor, __running);
    else if (owner == __running && monitor->__is_recursive) monitor->__reentries++;
    else return time ? block(&monitor->__entrants, ENTERING, time) : PROCESS_BUSY;
    return PROCESS_OK;
}

/* The monitor goes straight to the first that waits for it, and with it the ceiling. */
static void release(Monitor *monitor) {
    if (monitor->__ceiling) set_priority(__running, monitor->__outer_priority);
    monitor->__entrants.__owner = NULL;
    if (!monitor->__entrants.__tail) return;
    Process *next = first_of(&monitor->__entrants);
    __wake(next);
    give(monitor, next);
}

WEAK int monitor_enter(Monitor *monitor) {
    hold();
    if (monitor->__entrants.__owner || monitor->__ceiling) acquire(monitor, PROCESS_FOREVER);
    else monitor->__entrants.__owner = __running;
    return leave();
}

int monitor_enter_within(Monitor *monitor, long time) {
    hold();
    int outcome = acquire(monitor, time);
    leave();
    return outcome;
}

WEAK int monitor_exit(Monitor *monitor) {
    if (monitor->__entrants.__owner != __running) return PROCESS_ERROR;
    hold();
    if (monitor->__reentries) monitor->__reentries--;
    else release(monitor);
    return leave();
}

int condition_wait_within(Condition *condition, Monitor *monitor, long time) {
    if (monitor->__entrants.__owner != __running) return PROCESS_ERROR;
    hold();
    /* A timer could have struck between the caller's test and here, so the explorer may too. */
    if (is_explored) dispatch();
    unsigned short reentries = monitor->__reentries;
    monitor->__reentries = 0;
    release(monitor);
    int outcome = __await(condition, WAITING, time);
    acquire(monitor, PROCESS_FOREVER);
    monitor->__reentries = reentries;
    leave();
    return outcome;
}

WEAK int condition_wait(Condition *condition, Monitor *monitor) {
    return condition_wait_within(condition, monitor, PROCESS_FOREVER);
}

WEAK int condition_notify(Condition *condition) {
    hold();
    if (condition->__tail) __wake(first_of(condition));
    return leave();
}

WEAK int condition_broadcast(Condition *condition) {
    hold();
    __wake_all(condition);
    return leave();
}

WEAK void condition_notify_naked(Condition *condition) { wake_from_interrupt(condition); }

int process_sleep(long time) {
    static Queue sleepers = {.__name = ""};
    hold();
    int outcome = __await(&sleepers, SLEEPING, time);
    leave();
    return outcome;
}

WEAK void process_abort(Process *process) {
    hold();
    process->is_aborted = true;
    if (process->state <= SLEEPING) {
        process->outcome = PROCESS_ABORTED;
        __wake(process);
    }
    leave();
}

WEAK void process_set_priority(unsigned priority) {
    hold();
    set_priority(__running, priority);
    leave();
}

WEAK Zone *process_zone(void) { return __running->zone ? __running->zone : &system_zone; }
WEAK unsigned process_priority(void) { return __running->priority; }
WEAK unsigned long process_clock(void) { return __clock; }

ALIAS(monitor_enter) int mtx_lock(Monitor *);
ALIAS(monitor_exit) int mtx_unlock(Monitor *);
ALIAS(condition_wait) int cnd_wait(Condition *, Monitor *);
ALIAS(condition_notify) int cnd_signal(Condition *);
ALIAS(condition_broadcast) int cnd_broadcast(Condition *);

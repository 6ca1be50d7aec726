/* Decides who runs: the first of the ready queue, once interrupts and time-outs have had their effect. */

static uintptr_t main_stack = STACK_MARK;
static Process main_process = {
    .queue = &__ready,
    .next = &main_process,
    .priority = PROCESS_MAIN_PRIORITY,
    .state = READY,
    .clients = {.__name = "main"},
    .stack = &main_stack,
};

Process *__running = &main_process, *__processes = &main_process, *__previous;
Queue __ready = {.__tail = &main_process};
unsigned short __depth;
volatile union Attention __attention;
volatile unsigned long __clock;
unsigned __tick;
volatile bool __slice_is_over;
static bool is_explored;

/* The compiler puts thread-local objects in one section, which holds the running process's. */
extern WEAK char __start_thread_data[], __stop_thread_data[];
static size_t locals_size;

static void copy_locals(void *to, const void *from) { memcpy(to, from, locals_size); }

/* Does what interrupts have left undone. */
static void review(void) {
    __attention.interrupted = false;
    for (Process *process = __processes; process; process = process->link) {
        bool is_late = process->is_timed && (long)(__clock - process->deadline) >= 0;
        if (is_late) process->outcome = PROCESS_TIMED_OUT;
        if (is_late || process->queue->__wakeup) __wake(process);
    }
    if (__slice_is_over && __running->state == READY) __requeue(__running, &__ready);
    __slice_is_over = false;
}

static Process *next_to_time_out(void) {
    Process *next = NULL;
    for (Process *process = __processes; process; process = process->link)
        if (process->is_timed && (!next || (long)(process->deadline - next->deadline) < 0)) next = process;
    return next;
}

static void set_clock(unsigned long time) {
    __clock = time;
    __attention.interrupted = true;
}

/* Nobody is ready. Without a timer, the clock jumps to the next time-out. */
static void idle(void) {
    enum { ALL_DEVICES = 0xff, CLOCK_DEVICE = 2 };
    Process *next = next_to_time_out();
    if (next && !__tick) set_clock(next->deadline);
    else if (__sys_simulator(AWAIT_INTERRUPT, next ? ALL_DEVICES : ALL_DEVICES - CLOCK_DEVICE, 0)) report_deadlock();
}

/* Offers the explorer all that a timer could have brought about: any process of the top priority, or the next time-out. */
static void offer_choices(void) {
    Process *next = next_to_time_out();
    int count = 0;
    for (Process *process = __processes; process; process = process->link)
        if (process->state == READY && process->priority == first_of(&__ready)->priority) count++;
    /* Where it last stopped is history, and would make equal states look different. */
    __running->resume_at = __running->frame_pointer = __running->stack_pointer = NULL;
    int choice = __sys_simulator(CHOOSE, count + (next != NULL), (uintptr_t)(__running->stack + 1));
    if (choice == count) set_clock(next->deadline);
    else
        while (choice--) __requeue(first_of(&__ready), &__ready);
}

bool __elect(void) {
    Process *from = __previous = __running;
    do {
        if (__attention.interrupted) review();
        if (!__ready.__tail) idle();
        else if (is_explored) offer_choices();
    } while (__attention.interrupted || !__ready.__tail);
    /* The explorer has a say at every leave. */
    __attention.reordered = is_explored;

    Process *to = first_of(&__ready);
    if (to == from) return false;
    if (*from->stack != STACK_MARK) report_overflow();
    from->error = errno;
    errno = to->error;
    from->depth = __depth;
    __depth = to->depth;
    __running = to;
    if (locals_size) {
        copy_locals(from->locals, __start_thread_data);
        copy_locals(__start_thread_data, to->locals);
    }
    return true;
}

static void dispatch(void) {
    if (__elect()) __process_switch();
    /* The registers are restored after the switch, so it cannot be a tail call. */
    barrier();
}

void __settle(void) {
    do {
        hold();
        dispatch();
        __depth = 0;
        barrier();
    } while (__attention.interrupted);
}

int __leave(void) {
    barrier();
    bool is_outermost = --__depth == 0;
    barrier();
    if (is_outermost && __attention.any) __settle();
    return PROCESS_OK;
}

void preemption_disable(void) { hold(); }
ALIAS(__leave) void preemption_enable(void);

WEAK void process_yield(void) {
    hold();
    /* Without a timer, a process that polls would otherwise keep a sleeper from ever waking. */
    if (!__tick && next_to_time_out()) set_clock(__clock + 1);
    __requeue(__running, &__ready);
    leave();
}

WEAK Process *process_current(void) { return __running; }

ALIAS(process_yield) void thrd_yield(void);
ALIAS(process_current) Process *thrd_current(void);

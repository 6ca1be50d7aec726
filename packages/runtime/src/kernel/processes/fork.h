/* The birth and death of processes. One block holds a stack, the process above it, and its thread-local objects. */

#define DEFAULT_STACK_SIZE (sizeof(void *) > 2 ? 8192 * sizeof(void *) : 2048)
/* Left above a new stack for a callee that keeps its arguments in its caller's frame. */
#define HEADROOM (4 * sizeof(void *))

static void *initial_locals;
Action __end_specifics;
/* A detached process cannot free the stack that it is on, and leaves that to the next fork or exit. */
static Process *corpse;

static void prepare(void) {
    __running->clients.__owner = __running;
    is_explored = __sys_simulator(CHOOSE, 1, UINTPTR_MAX) == 0;
    locals_size = __stop_thread_data - __start_thread_data;
    if (!locals_size) return;
    copy_locals(initial_locals = malloc(2 * locals_size), __start_thread_data);
    __running->locals = (char *)initial_locals + locals_size;
}

/* Before the program's own constructors, which may fork. */
__attribute__((__used__, __section__(".init_array.00000"))) static Action preparation = prepare;

static void free_process(Process *process) {
    /* Main has no block. */
    if (!process || !process->root) return;
    if (process->zone) zone_free(process->zone, process->stack);
    else free(process->stack);
}

static void replace_corpse(Process *process) {
    Process *old = corpse;
    corpse = process;
    free_process(old);
}

_Noreturn void __process_main(void) {
    leave();
    process_exit(__running->root(__running->message));
}

Process *process_fork(int (*root)(void *), void *argument, const ProcessOptions *options) {
    static const ProcessOptions defaults;
    static unsigned count;
    if (!options) options = &defaults;
    Process *parent = __running, *process = NULL;
    Zone *zone = options->zone ? options->zone : parent->zone;
    size_t stack_size = options->stack_size ? options->stack_size : DEFAULT_STACK_SIZE;
    stack_size = (stack_size & -_Alignof(max_align_t)) + HEADROOM;
    size_t size = stack_size + sizeof(Process) + locals_size;
    hold();
    replace_corpse(NULL);
    char *memory = size < options->stack_size ? NULL : zone ? zone_allocate(zone, size) : malloc(size);
    if (memory) {
        process = memset(memory + stack_size, 0, sizeof(Process));
        process->resume_at = __process_begin;
        process->stack_pointer = (char *)process - HEADROOM;
        process->stack = (uintptr_t *)memory;
        *process->stack = STACK_MARK;
        copy_locals(process->locals = process + 1, initial_locals);
        process->priority = options->priority ? options->priority : parent->priority;
        process->depth = 1;
        process->root = root;
        process->message = argument;
        process->zone = zone;
        process->list = parent->list;
        process->number = ++count;
        process->clients.__name = options->name;
        process->link = __processes;
        /* It starts alone on its own queue, so that it has one to move from. */
        __processes = process->next = process->clients.__owner = process->clients.__tail = process;
        process->queue = &process->clients;
        __wake(process);
    }
    leave();
    return process;
}

void process_exit(int result) {
    if (__end_specifics) __end_specifics();
    hold();
    Process *self = __running, **link = &__processes;
    if (self->is_detached) replace_corpse(self);
    if (!__processes->link) exit(0);
    while (*link != self) link = &(*link)->link;
    *link = self->link;
    self->result = result;
    __wake_all(&self->clients);
    block(&self->clients, ENDED, PROCESS_FOREVER);
    __builtin_unreachable();
}

WEAK int process_join(Process *process, int *result) {
    hold();
    if (process->state != ENDED) block(&process->clients, JOINING, PROCESS_FOREVER);
    if (result) *result = process->result;
    free_process(process);
    return leave();
}

WEAK int process_detach(Process *process) {
    hold();
    process->is_detached = true;
    if (process->state == ENDED) free_process(process);
    return leave();
}

ALIAS(__process_exit) _Noreturn void thrd_exit(int result);
ALIAS(process_join) int thrd_join(Process *, int *result);
ALIAS(process_detach) int thrd_detach(Process *);

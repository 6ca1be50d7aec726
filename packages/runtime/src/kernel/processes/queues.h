/* Mesa's queues: every change of a process's state is a move from one queue to another. */

/* It goes behind all of its own priority or higher. */
INTERNAL void __requeue(Process *process, Queue *to) {
    Queue *from = process->queue;
    Process *before = from->__tail;
    while (before->next != process) before = before->next;
    before->next = process->next;
    if (from->__tail == process) from->__tail = before == process ? NULL : before;

    before = to->__tail;
    if (!before || before->priority >= process->priority) to->__tail = process;
    else
        while (before->next->priority >= process->priority) before = before->next;
    if (!before) before = process;
    process->next = before->next;
    before->next = process;
    process->queue = to;
    __attention.reordered = true;
}

INTERNAL void __wake(Process *process) {
    process->state = READY;
    process->is_timed = false;
    __requeue(process, &__ready);
}

INTERNAL void __wake_all(Queue *queue) {
    while (queue->__tail) __wake(first_of(queue));
}

INTERNAL void __suspend(Queue *queue, State state, long time) {
    Process *self = __running;
    self->state = state;
    self->outcome = PROCESS_OK;
    if (time >= 0) {
        self->is_timed = true;
        /* The clock may be about to step. */
        self->deadline = __clock + time + __tick;
    }
    __requeue(self, queue);
}

static void dispatch(void);

/* Returns PROCESS_OK, or why the wait ended early. */
static int block(Queue *queue, State state, long time) {
    __suspend(queue, state, time);
    dispatch();
    return __running->outcome;
}

INTERNAL int __await(Queue *queue, State state, long time) {
    int outcome = __running->is_aborted ? PROCESS_ABORTED : queue->__wakeup ? PROCESS_OK : block(queue, state, time);
    if (outcome == PROCESS_ABORTED) __running->is_aborted = false;
    if (outcome == PROCESS_OK) queue->__wakeup = false;
    return outcome;
}

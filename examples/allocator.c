/*
 * The storage allocator of Lampson and Redell's paper on Mesa, with its deliberate bug: a notify may wake a process
 * whose request still cannot be met, and leave asleep one whose request could. Most schedules hide that.
 * Given an argument, it broadcasts instead.
 */
#include <passloom/monitor.h>

static Monitor allocator = MONITOR("allocator", 0);
static Condition more_available = CONDITION("more_available");
static int available = 10;
static bool broadcasts;

static void allocate(int size) {
    monitor_enter(&allocator);
    while (available < size) condition_wait(&more_available, &allocator);
    available -= size;
    monitor_exit(&allocator);
}

static void release(int size) {
    monitor_enter(&allocator);
    available += size;
    if (broadcasts) condition_broadcast(&more_available);
    else condition_notify(&more_available);
    monitor_exit(&allocator);
}

static int borrow(void *size) {
    allocate(*(int *)size);
    release(*(int *)size);
    return 0;
}

int main(int count, char **arguments) {
    broadcasts = count > 1;
    allocate(5);
    allocate(5);
    Process *large = process_fork(borrow, &(int){8}, &(ProcessOptions){.name = "large"});
    Process *small = process_fork(borrow, &(int){3}, &(ProcessOptions){.name = "small"});
    /* That is enough for the small request, and the rest is kept until it has been met. */
    release(5);
    process_join(small, NULL);
    release(5);
    process_join(large, NULL);
}

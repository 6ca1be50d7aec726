/* What Lampson and Redell's paper says of monitors, section by section. */
#include "cases.h"

static Monitor m = MONITOR("M", 0), n = MONITOR("N", 0);
static Condition c = CONDITION("c"), d = CONDITION("d");

static int wait_in_m(void *condition) {
    monitor_enter(&m);
    int outcome = condition_wait(condition, &m);
    monitor_exit(&m);
    return outcome;
}

CASE(deadlock_in_one_monitor) {
    start("other", 0, wait_in_m, &c);
    wait_in_m(&d);
}

static int enter_n_then_m(void *unused) {
    monitor_enter(&n);
    return monitor_enter(&m);
}

CASE(deadlock_in_a_cycle) {
    monitor_enter(&m);
    start("other", 1, enter_n_then_m, NULL);
    monitor_enter(&n);
}

static int wait_in_n_through_m(void *unused) {
    monitor_enter(&m);
    monitor_enter(&n);
    return condition_wait(&c, &n);
}

CASE(deadlock_in_nested_monitors) {
    start(NULL, 1, wait_in_n_through_m, NULL);
    monitor_enter(&m);
}

static int p3(void *monitor) {
    monitor_enter(monitor);
    puts("P3 is in M");
    return monitor_exit(monitor);
}

static int p2(void *monitor) {
    Process *high = start("P3", 2, p3, monitor);
    puts("P2 computes");
    return join(high);
}

/* P2 and P3 become ready while P1, which is main, is in M. */
static void invert(Monitor *monitor) {
    monitor_enter(monitor);
    Process *middle = start("P2", 1, p2, monitor);
    puts("P1 leaves M");
    monitor_exit(monitor);
    join(middle);
    CHECK(process_priority() == PROCESS_MAIN_PRIORITY);
}

CASE(priority_inversion) { invert(&m); }
CASE(priority_ceiling) { invert(&(Monitor)MONITOR("M", PROCESS_MAIN_PRIORITY + 2)); }

static volatile bool needs_attention;

static int notify_plainly(void *unused) {
    needs_attention = true;
    return condition_notify(&c);
}

static int notify_nakedly(void *unused) {
    needs_attention = true;
    condition_notify_naked(&c);
    return 0;
}

static void await_device(long delay) {
    monitor_enter(&m);
    while (!needs_attention) {
        if (delay) spin(delay);
        condition_wait(&c, &m);
    }
    needs_attention = false;
    monitor_exit(&m);
}

/* The device is a process that takes no lock, so that the explorer can put its notify between the test and the wait. */
CASE(lost_wakeup) {
    start("device", 0, notify_plainly, NULL);
    await_device(0);
}

CASE(kept_wakeup) {
    start("device", 0, notify_nakedly, NULL);
    await_device(0);
}

static void ring_once(void *timer) {
    ((volatile Device *)timer)->data = 0;
    notify_nakedly(NULL);
}

/* A real interrupt comes before the test, between it and the wait, within the kernel, and after. */
CASE(wakeup_at_any_time) {
    volatile Device *timer = &devices_start(10)->timer;
    device_handle(timer, TIMER_EXPIRED, ring_once, (void *)timer);
    for (unsigned time = 1; time < 300; time += 2) {
        timer->data = time;
        await_device(5);
    }
}

static int say_when_woken(void *name) {
    wait_in_m(&c);
    return fputs(name, stdout);
}

CASE(order_of_waking) {
    Process *all[] = {start("", 1, say_when_woken, "c"), start("", 2, say_when_woken, "a"),
                      start("", 1, say_when_woken, "d"), start("", 2, say_when_woken, "b")};
    condition_notify(&c);
    fputs(" ", stdout);
    condition_broadcast(&c);
    for (int i = 0; i < 4; i++) join(all[i]);
}

static int nap(void *time) { return process_sleep(*(long *)time); }
static int try_m(void *time) { return monitor_enter_within(&m, *(long *)time); }

CASE(time_outs_and_aborts) {
    monitor_enter(&m);
    CHECK(condition_wait_within(&c, &m, 30) == PROCESS_TIMED_OUT && process_clock() >= 30);
    CHECK(join(start("", 0, try_m, &(long){0})) == PROCESS_BUSY);
    CHECK(join(start("", 0, try_m, &(long){20})) == PROCESS_TIMED_OUT && process_clock() >= 50);
    CHECK(monitor_exit(&m) == PROCESS_OK && monitor_exit(&m) == PROCESS_ERROR);

    Process *waiting = start("", 1, wait_in_m, &c), *not_yet = start("", -1, nap, &(long){PROCESS_FOREVER});
    process_abort(waiting);
    process_abort(not_yet);
    CHECK(join(waiting) == PROCESS_ABORTED && join(not_yet) == PROCESS_ABORTED);
    process_abort(process_current());
    CHECK(process_sleep(5) == PROCESS_ABORTED && process_sleep(5) == PROCESS_TIMED_OUT);
}

__attribute__((noinline)) static int use_much_stack(void *unused) {
    volatile char frame[1400];
    for (unsigned i = 0; i < sizeof frame; i++) frame[i] = 0;
    return 0;
}

static void *allocate_high(Zone *zone, size_t size) {
    static max_align_t memory[4000 / sizeof(max_align_t)];
    return memory + 2000 / sizeof(max_align_t);
}

CASE(stack_overflow) {
    join(process_fork(use_much_stack, NULL, &(ProcessOptions){"deep", 0, 1000, &(Zone){allocate_high}}));
}

/* The parts of threads.h that are more than another name for a call of the kernel. */
#include "../kernel/kernel.h"
#include <passloom/devices.h>
#include <string.h>
#include <threads.h>

enum { DEFAULT_TICK = 10 };
#define NANOSECONDS_PER_MILLISECOND 1000000L
/* The clock compares times that lie within half its range. */
#define LONGEST_SECONDS 2000000L

WEAK int thrd_create(thrd_t *thread, thrd_start_t root, void *argument) {
    static bool has_tried_devices;
    /* The new thread may read the handle, so it does not run until that is stored. */
    hold();
    if (!has_tried_devices && !__tick) devices_start(DEFAULT_TICK);
    has_tried_devices = true;
    Process *process = *thread = process_fork(root, argument, NULL);
    leave();
    return process ? thrd_success : thrd_nomem;
}

WEAK int thrd_equal(thrd_t one, thrd_t other) { return one == other; }

static void split(unsigned long time, struct timespec *parts) {
    parts->tv_sec = time / 1000;
    parts->tv_nsec = time % 1000 * NANOSECONDS_PER_MILLISECOND;
}

/* Rounds up, and gives 0 for what is past. */
static long milliseconds(long seconds, long nanoseconds) {
    if (seconds < 0) return 0;
    if (seconds > LONGEST_SECONDS) seconds = LONGEST_SECONDS;
    long time = seconds * 1000 + nanoseconds / NANOSECONDS_PER_MILLISECOND + (nanoseconds % NANOSECONDS_PER_MILLISECOND > 0);
    return time < 0 ? 0 : time;
}

/* The calendar follows the kernel's clock, so that it shows what a sleep has taken, and never lags the system's. */
int __guarded_timespec_get(struct timespec *now, int base) {
    static time_t start;
    time_t system_time = __sys_time(NULL);
    hold();
    split(__clock, now);
    if (start < system_time - now->tv_sec) start = system_time - now->tv_sec;
    now->tv_sec += start;
    leave();
    return base == TIME_UTC ? base : 0;
}

static long time_until(const struct timespec *deadline) {
    struct timespec now;
    __guarded_timespec_get(&now, TIME_UTC);
    return milliseconds(deadline->tv_sec - now.tv_sec, deadline->tv_nsec - now.tv_nsec);
}

WEAK int thrd_sleep(const struct timespec *duration, struct timespec *remaining) {
    long time = milliseconds(duration->tv_sec, duration->tv_nsec);
    unsigned long end = __clock + time;
    if (process_sleep(time) != PROCESS_ABORTED) return 0;
    time = end - __clock;
    if (remaining) split(time < 0 ? 0 : time, remaining);
    return -1;
}

WEAK int mtx_init(mtx_t *mutex, int type) {
    memset(mutex, 0, sizeof *mutex);
    mutex->__is_recursive = type & mtx_recursive;
    return thrd_success;
}

WEAK int mtx_trylock(mtx_t *mutex) { return monitor_enter_within(mutex, 0); }

WEAK int mtx_timedlock(mtx_t *mutex, const struct timespec *deadline) {
    return monitor_enter_within(mutex, time_until(deadline)) ? thrd_timedout : thrd_success;
}

WEAK int cnd_init(cnd_t *condition) {
    memset(condition, 0, sizeof *condition);
    return thrd_success;
}

WEAK int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *deadline) {
    return condition_wait_within(condition, mutex, time_until(deadline));
}

WEAK void mtx_destroy(mtx_t *mutex) {}
ALIAS(mtx_destroy) void cnd_destroy(cnd_t *);

WEAK void call_once(once_flag *flag, void (*action)(void)) {
    mtx_lock(&flag->__lock);
    if (!flag->__is_done) action();
    flag->__is_done = true;
    mtx_unlock(&flag->__lock);
}

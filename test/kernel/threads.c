/* The corners of threads.h, and the C library under a timer that strikes far more often than is sensible. */
#include "cases.h"
#include <errno.h>
#include <threads.h>

static thread_local int own = 5;
static once_flag once = ONCE_FLAG_INIT;
static tss_t key;
static int calls, destroyed;
static mtx_t mutex;

static void count_call(void) {
    thrd_yield();
    calls++;
}

static void destroy(void *value) { destroyed += *(int *)value; }

static int use_own(void *value) {
    call_once(&once, count_call);
    CHECK(calls == 1 && own == 5 && !tss_get(key) && mtx_trylock(&mutex) == thrd_busy);
    own = errno = *(int *)value;
    tss_set(key, value);
    thrd_yield();
    CHECK(own == *(int *)value && errno == own && tss_get(key) == value);
    thrd_exit(own);
}

static int outlive_main(void *unused) { return printf("last\n"); }

CASE(c11) {
    thrd_t one, other;
    own = 6;
    CHECK(tss_create(&key, destroy) == thrd_success && mtx_init(&mutex, mtx_timed | mtx_recursive) == thrd_success);
    CHECK(mtx_lock(&mutex) == thrd_success && mtx_trylock(&mutex) == thrd_success);
    thrd_create(&one, use_own, &(int){10});
    thrd_create(&other, use_own, &(int){20});
    CHECK(!thrd_equal(one, other) && join(one) == 10 && join(other) == 20 && destroyed == 30 && own == 6);

    cnd_t condition;
    struct timespec deadline, now;
    cnd_init(&condition);
    timespec_get(&deadline, TIME_UTC);
    deadline.tv_sec++;
    CHECK(cnd_timedwait(&condition, &mutex, &deadline) == thrd_timedout);
    CHECK(mtx_unlock(&mutex) == thrd_success && mtx_unlock(&mutex) == thrd_success && mtx_unlock(&mutex) == thrd_error);
    CHECK(thrd_sleep(&(struct timespec){1, 500}, NULL) == 0);
    timespec_get(&now, TIME_UTC);
    CHECK(now.tv_sec > deadline.tv_sec);

    thrd_create(&one, outlive_main, NULL);
    thrd_detach(one);
    thrd_exit(3);
}

static volatile bool is_told;
static int tell(void *unused) { return is_told = true; }

CASE(preemption) {
    thrd_t other;
    thrd_create(&other, tell, NULL);
    while (!is_told) {}
}

static volatile int last_to_run;

static int churn(void *name) {
    int letter = *(char *)name, preemptions = 0;
    char *blocks[4] = {0};
    for (int turn = 0; turn < 30; turn++) {
        preemptions += last_to_run != letter;
        last_to_run = errno = letter;
        double product = letter;
        for (int i = 0; i < 8; i++) {
            char **block = &blocks[i % 4];
            CHECK(!*block || **block == letter);
            free(*block);
            *(*block = malloc(1 + (turn * 37 + i * letter) % 90)) = letter;
            product *= 2;
        }
        CHECK(errno == letter && product == letter * 256);
        printf("%s%s%s\n", (char *)name, (char *)name, (char *)name);
    }
    return preemptions;
}

static void end_slice(void *timer) { process_tick(((volatile Device *)timer)->data); }

CASE(library_under_preemption) {
    volatile Device *timer = &devices_start(10)->timer;
    /* About a third of a turn on any machine, since the timer itself measures one. */
    timer->data = 1;
    for (int i = 0; i < 8; i++) free(malloc(i));
    spin(300);
    unsigned time = timer->data;
    timer->data = time / 3 + 60;
    device_handle(timer, TIMER_EXPIRED, end_slice, (void *)timer);
    Process *a = start("", -1, churn, "a"), *b = start("", -1, churn, "b");
    CHECK(join(a) > 10 && join(b) > 10 && zone_check(&system_zone));
}

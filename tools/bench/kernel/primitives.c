/* Repeats each of the kernel's primitives, and writes its name after it so that the host can read the cycles between. */
#include <passloom/capability.h>
#include <passloom/monitor.h>
#include <passloom/port.h>
#include <passloom/stream.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ROOT, CHANNEL, OPERATION, COPY, SLOTS };

static Monitor monitor;
static Condition condition;
static Port port;
static Stream stream;
static Zone *zone;
static long word;
static const ProcessOptions small = {.stack_size = 512};

static void barrier(void) { __asm__ volatile("" ::: "memory"); }
__attribute__((noipa)) void procedure(void) { barrier(); }
__attribute__((noipa)) void entry_procedure(void) { monitor_enter(&monitor), monitor_exit(&monitor), barrier(); }
static int root(void *unused) { return 0; }
static bool action(const long *data, long *result) { return true; }
static long discard(Stream *stream, const void *from, size_t length) { return length; }
static void say(const char *name) { write(1, name, strlen(name)); }

/* site_NAME holds one use, for its size. */
#define PRIMITIVE(name, use) \
    __attribute__((noipa, section("sites"))) void site_##name(void) { use, barrier(); } \
    __attribute__((noipa)) static int repeat_##name(void *is_measured) { \
        if (is_measured) say("start"); \
        for (volatile int turn = 0; turn < TURNS; turn++) use; \
        if (is_measured) say(#name); \
        return 0; \
    }

PRIMITIVE(nothing, (void)0)
PRIMITIVE(call, procedure())
PRIMITIVE(monitor, entry_procedure())
PRIMITIVE(notify, condition_notify(&condition))
PRIMITIVE(yield, process_yield())
PRIMITIVE(wait, (condition_notify(&condition), condition_wait(&condition, &monitor)))
PRIMITIVE(fork, process_join(process_fork(root, NULL, &small), NULL))
PRIMITIVE(port, port_call(&port, NULL))
PRIMITIVE(channel, (channel_send(CHANNEL, 1), channel_get((int[]){CHANNEL}, 1, false, &word)))
PRIMITIVE(copy, cap_copy(CAP_OWN, COPY, CAP_OWN, CHANNEL, CAP_READ))
PRIMITIVE(operation, operation_call(OPERATION, NULL, &word))
PRIMITIVE(zone, zone_free(zone, zone_allocate(zone, 20)))
PRIMITIVE(stream, stream_put(&stream, 'x'))

static int wait_in_turn(void *is_measured) {
    monitor_enter(&monitor);
    repeat_wait(is_measured);
    condition_notify(&condition);
    return monitor_exit(&monitor);
}

static int serve(void *unused) {
    for (int turn = 0; turn < TURNS; turn++) port_reply(port_accept(&port), 0);
    return 0;
}

static void beside(int (*partner)(void *), int (*measured)(void *)) {
    Process *process = process_fork(partner, NULL, &small);
    measured("");
    process_join(process, NULL);
}

int main(void) {
    static char memory[1000], buffer[TURNS + 10];
    zone = zone_create(memory, sizeof memory);
    stream_open(&stream, &(StreamDevice){.write = discard}, buffer, sizeof buffer);
    stream_put(&stream, 'x');
    cap_start(SLOTS, 1000);
    cap_create(CHANNEL, ROOT, CAP_CHANNEL, 1);
    operation_create(OPERATION, ROOT, action, NULL, 0, CAP_NONE);
    /* The heap gets its memory before anything is measured. */
    free(malloc(4000));

    int (*const alone[])(void *) = {repeat_nothing, repeat_call, repeat_monitor, repeat_notify, repeat_fork,
                                    repeat_channel, repeat_copy, repeat_operation, repeat_zone, repeat_stream};
    for (size_t i = 0; i < sizeof alone / sizeof *alone; i++) alone[i]("");
    beside(repeat_yield, repeat_yield);
    beside(wait_in_turn, wait_in_turn);
    beside(serve, repeat_port);
    return stream_close(&stream);
}

/* Wulf's examples: a client and a server, a dispatcher, replies out of order, and interrupts and traps as calls. */
#include "cases.h"

static Port front = PORT("front"), back = PORT("back");

/* Both sides keep many values in registers, so that a wrong save mask would show. */
static int mix(void *port) {
    unsigned long a = 1, b = 2, c = 3, d = 4, e = 5;
    double half = 0.5;
    for (Process *caller; (caller = port_accept(port));) {
        a += *(long *)port_message(caller), b ^= a << 1, c += b, d -= c, e += d ^ a, half *= 2;
        port_reply(caller, (a + b + c + d + e) % 10000);
    }
    return half;
}

static int ask(void *seed) {
    long x = *(long *)seed, y = 7, z = 11;
    for (int turn = 0; turn < 4; turn++) {
        long message = x + turn;
        y += port_call(&front, &message), z ^= y, x += z & 15;
    }
    return (x + y + z) % 10000;
}

CASE(client_and_server) {
    Process *server = start("server", 1, mix, &front);
    int first = join(start("", 0, ask, &(long){1})), second = ask(&(long){2});
    process_abort(server);
    printf("%d %d %d\n", first, second, join(server));
}

static int call_front(void *message) { return port_call(&front, message); }

static int answer_twice(void *answer) {
    for (int turn = 0; turn < 2; turn++) {
        Process *caller = port_accept(&back);
        port_reply(caller, *(char *)answer + *(char *)port_message(caller));
    }
    return 0;
}

CASE(passing_and_holding) {
    CHECK(!port_try_accept(&front));
    Process *worker = start("worker", 2, answer_twice, "\100");
    Process *low = start("", 1, call_front, "\1"), *high = start("", 2, call_front, "\2"), *last = start("", 1, call_front, "\3");
    Process *held = port_accept(&front);
    CHECK(held == high);
    port_pass(port_try_accept(&front), &back);
    port_pass(port_accept(&front), &back);
    CHECK(join(low) == 0101 && join(last) == 0103);
    port_reply(held, 9);
    CHECK(join(high) == 9 && join(worker) == 0);
}

static int accept_and_end(void *unused) { return !port_accept(&front); }
static int accept_and_call(void *unused) { return port_accept(&front) && port_call(&back, NULL); }

CASE(deadlock_at_ports) {
    process_detach(start("", 0, accept_and_end, NULL));
    CHECK(port_call(&front, NULL) == PORT_NO_REPLY);
    start("server", 0, accept_and_call, NULL);
    port_call(&front, NULL);
}

static int read_through(void *pointer) { return *(volatile int *)pointer; }

CASE(interrupts_and_traps) {
    volatile Device *timer = &devices_start(10)->timer;
    port_take_interrupts(&front, timer, TIMER_EXPIRED);
    timer->data = 25000;
    for (int turn = 0; turn < 4; turn++) CHECK(port_accept(&front) == PORT_INTERRUPT && timer->data == 1);
    CHECK(process_clock() == 100);

    port_take_traps(&back);
    Process *faulty = start("faulty", 0, read_through, NULL), *caller = port_accept(&back);
    Trap *trap = port_message(caller);
    CHECK(caller == faulty && trap->cause == TRAP_MEMORY);
    CHECK((uintptr_t)trap->address - (uintptr_t)read_through < 40);
    port_reply(caller, 77);
    CHECK(join(faulty) == 77);
}

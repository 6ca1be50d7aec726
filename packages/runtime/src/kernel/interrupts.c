/* Handlers for the simulator's devices, and the clock. A switch that an interrupt calls for happens on its way out. */
#include "kernel.h"
#include <passloom/devices.h>

/* Whatever can be pre-empted needs the guards of the C library. */
__asm__(".globl __guarded_malloc");

/* Each machine's own. It calls __interrupt_serve, and then what that gives, with interrupts allowed. */
void __interrupt_entry(void);

volatile Devices *__devices;
/* What follows a fault, in the process that made it. */
Action __after_trap;

static struct Handler {
    void (*serve)(void *context);
    void *context;
} handlers[sizeof(Devices) / sizeof(Device)];

Action __interrupt_serve(void) {
    struct Handler *handler = &handlers[__devices->source];
    handler->serve(handler->context);
    if (handler == handlers) return __after_trap;
    return __attention.any && !__depth ? __settle : NULL;
}

static void handle(volatile Device *device, unsigned events, void (*serve)(void *), void *context) {
    device->enabled = 0;
    handlers[device - &__devices->traps] = (struct Handler){serve, context};
    barrier();
    device->handler = __interrupt_entry;
    device->enabled = events;
}

ALIAS(handle) void device_handle(volatile Device *, unsigned events, void (*handler)(void *), void *context);

WEAK void process_tick(unsigned time) {
    if (!__tick) __tick = time;
    __clock += time;
    __slice_is_over = __attention.interrupted = true;
}

static void serve_clock(void *unused) {
    for (unsigned periods = __devices->clock.data; periods; periods--) process_tick(__tick);
}

WEAK volatile Devices *devices_start(unsigned tick) {
    enum { GREATEST_ERROR = 255 };
    long address = __sys_simulator(ATTACH_DEVICES, 0, 0);
    if (address < 0 && address >= -GREATEST_ERROR) return NULL;
    volatile Devices *devices = __devices = (Devices *)address;
    __tick = tick;
    devices->clock.data = tick * 1000UL;
    handle(&devices->clock, TIMER_EXPIRED, serve_clock, NULL);
    return devices;
}

/* Makes callers of devices, and of processes that fault. */
#include "kernel.h"
#include <passloom/port.h>

extern volatile Devices *__devices;
extern Action __after_trap;

static Port *trap_port;

static void call_for_device(void *context) {
    Port *port = context;
    port->__device->enabled = 0;
    port_interrupt(port);
}

WEAK void port_take_interrupts(Port *port, volatile Device *device, unsigned events) {
    port->__device = device;
    port->__events = events;
    device_handle(device, events, call_for_device, port);
}

/* The process will not go on, so these fields are free. */
static void note_trap(void *unused) {
    __running->result = __devices->traps.status;
    __running->message = (void *)__devices->traps.data;
}

static void call_for_trap(void) {
    Trap trap = {__running->result, __running->message};
    process_exit(port_call(trap_port, &trap));
}

WEAK void port_take_traps(Port *port) {
    trap_port = port;
    __after_trap = call_for_trap;
    device_handle(&__devices->traps, TRAP_INSTRUCTION | TRAP_MISALIGNED | TRAP_MEMORY | TRAP_ILLEGAL, note_trap, NULL);
}

/* A caller moves from the port's queue to its server's, and from there to the ready queue when that replies. */
#include "kernel.h"
#include <passloom/port.h>

static void send(Process *caller, Port *port) {
    caller->state = CALLING;
    __requeue(caller, &port->__callers);
    if (port->__servers.__tail) __wake(first_of(&port->__servers));
}

bool __port_call(Port *port, void *message) {
    hold();
    Process *self = __running;
    self->message = message;
    self->result = PORT_NO_REPLY;
    send(self, port);
    return __elect();
}

long __port_result(void) {
    leave();
    return __running->result;
}

/* Returns true when a switch must come first. */
bool __port_await(Port *port) {
    while (!port->__callers.__tail && !port->__servers.__wakeup) {
        if (__running->is_aborted) return __running->is_aborted = false;
        if (port->__device) port->__device->enabled = port->__events;
        __suspend(&port->__servers, ACCEPTING, PROCESS_FOREVER);
        if (__elect()) return true;
    }
    return false;
}

Process *__port_take(Port *port) {
    Process *caller = NULL;
    if (port->__servers.__wakeup) {
        port->__servers.__wakeup = false;
        caller = PORT_INTERRUPT;
    } else if (port->__callers.__tail) {
        caller = first_of(&port->__callers);
        caller->state = BEING_SERVED;
        __requeue(caller, &__running->clients);
    }
    /* This server may have been woken for a call that it has left. */
    if (port->__callers.__tail) __wake_all(&port->__servers);
    leave();
    return caller;
}

WEAK Process *port_try_accept(Port *port) {
    hold();
    return __port_take(port);
}

WEAK void *port_message(Process *caller) { return caller == PORT_INTERRUPT ? NULL : caller->message; }

WEAK void port_reply(Process *caller, long result) {
    if (caller == PORT_INTERRUPT) return;
    hold();
    caller->result = result;
    __wake(caller);
    leave();
}

WEAK void port_interrupt(Port *port) { wake_from_interrupt(&port->__servers); }

WEAK void port_pass(Process *caller, Port *port) {
    hold();
    if (caller == PORT_INTERRUPT) port_interrupt(port);
    else send(caller, port);
    leave();
}

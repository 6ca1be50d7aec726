/* Ports, after Wulf's WM: call, accept and reply serve for services, traps and interrupts alike. */
#pragma once
#include <bits/kernel.h>
#include <passloom/devices.h>
#include <passloom/process.h>

/* One that is all zeros is ready for use. */
typedef struct {
    struct __queue __servers, __callers;
    volatile Device *__device;
    unsigned __events;
} Port;

#define PORT(name) {.__servers = {.__name = (name)}, .__callers = {.__name = (name)}}

/* The caller, when it is an interrupt. It has no message, and needs no reply. */
#define PORT_INTERRUPT ((Process *)1)
/* What a call returns when its server ends without a reply. */
#define PORT_NO_REPLY (-__LONG_MAX__ - 1)

/* The message of a process that has faulted. The reply ends that process, and is its result. */
typedef struct {
    enum { TRAP_INSTRUCTION = 1, TRAP_MISALIGNED = 2, TRAP_MEMORY = 4, TRAP_ILLEGAL = 8 } cause;
    /* That of the instruction. */
    void *address;
} Trap;

/* Gives null if nobody is calling. */
Process *port_try_accept(Port *);
/* The message is not copied, so the server may change it until it replies. */
void *port_message(Process *caller);
/* A server may hold any number of callers, and reply in any order. */
void port_reply(Process *caller, long result);
/* Makes the caller call another port, with the same message. */
void port_pass(Process *caller, Port *);

/* For an interrupt handler. Interrupts that come before an accept count as one call. */
void port_interrupt(Port *);
/* These events of the device call the port. After one, the device is masked until a server waits there again. */
void port_take_interrupts(Port *, volatile Device *, unsigned events);
/* From now on a process that faults calls the port with a Trap. The devices must have been started. */
void port_take_traps(Port *);

/* The next two switch in line, so that only the registers which are live in the function that uses them are saved. */
bool __port_call(Port *, void *message), __port_await(Port *);
long __port_result(void);
Process *__port_take(Port *);
void __process_switch(void);

/* Waits until a server has accepted the call and replied. */
static inline __attribute__((__always_inline__)) long port_call(Port *port, void *message) {
    if (__port_call(port, message)) __process_switch();
    return __port_result();
}

/* Waits for a call, and gives the caller of the highest priority. Gives null after process_abort. */
static inline __attribute__((__always_inline__)) Process *port_accept(Port *port) {
    preemption_disable();
    while (__port_await(port)) __process_switch();
    return __port_take(port);
}

/* The devices of Passloom's simulator, and handlers for their interrupts. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#define devices_start __devices_start

/* A device interrupts for as long as a bit is set in both its status and `enabled`. */
typedef struct {
    uintptr_t data, status, enabled;
    void (*handler)(void);
} Device;

typedef struct {
    /* The kernel works the first two. */
    Device traps, clock, timer, serial[4];
    /* The number of the device that interrupted last, counting from `traps`. */
    uintptr_t source;
} Devices;

/* Writing a timer's data sets its period in microseconds, or stops it. Reading takes the count of periods ended. */
enum { TIMER_EXPIRED = 1 };

/* Reading a line's data takes a byte, and writing sends one. Writing SERIAL_OVERRUN to the status clears that bit. */
enum { SERIAL_RECEIVED = 1, SERIAL_CAN_SEND = 2, SERIAL_ENDED = 4, SERIAL_OVERRUN = 8 };

/* Starts interrupts, and the clock that pre-empts processes every `tick` milliseconds. Null where there are no devices. */
volatile Devices *devices_start(unsigned tick);

/* Enables these events. The handler must end the request, and of the kernel may use only what says that it may. */
void device_handle(volatile Device *, unsigned events, void (*handler)(void *context), void *context);

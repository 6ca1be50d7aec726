/* Monitors and conditions, after Mesa. A notify is a hint, so a wait belongs in a loop. */
#pragma once
#include <bits/kernel.h>
#include <passloom/process.h>

#define monitor_enter_within __monitor_enter_within
#define condition_wait_within __condition_wait_within

/* The same types as mtx_t and cnd_t. One that is all zeros is ready for use. */
typedef struct __monitor Monitor;
typedef struct __queue Condition;

/* Initialisers. A process inside the monitor has at least the ceiling's priority, and 0 is none. */
#define MONITOR(name, ceiling) {.__entrants = {.__name = (name)}, .__ceiling = (ceiling)}
#define CONDITION(name) {.__name = (name)}

int monitor_enter(Monitor *);
/* Returns PROCESS_TIMED_OUT if it has not entered, or PROCESS_BUSY if the time was 0. */
int monitor_enter_within(Monitor *, long time);
/* Returns PROCESS_ERROR if the process is not inside. */
int monitor_exit(Monitor *);

/* These leave the monitor, wait, and enter it again. They return PROCESS_OK, PROCESS_TIMED_OUT or PROCESS_ABORTED. */
int condition_wait(Condition *, Monitor *);
int condition_wait_within(Condition *, Monitor *, long time);

/* Wakes the waiter of the highest priority, or all of them. */
int condition_notify(Condition *);
int condition_broadcast(Condition *);
/* For an interrupt handler, which cannot enter the monitor. If nobody waits, the next wait returns at once. */
void condition_notify_naked(Condition *);

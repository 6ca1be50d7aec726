/* Processes, after Mesa. The ready process of the highest priority runs. Times are in milliseconds. */
#pragma once
#include <passloom/zone.h>

/* The C library calls these, so they link under reserved names, which leaves the plain ones free for other programs. */
#define process_fork __process_fork
#define process_exit __process_exit
#define process_sleep __process_sleep
#define process_tick __process_tick
#define preemption_disable __preemption_disable
#define preemption_enable __preemption_enable

typedef struct __process Process;

/* What the kernel's calls return. Where threads.h has a name for one, the number is the same. */
enum { PROCESS_OK, PROCESS_BUSY, PROCESS_ERROR, PROCESS_TIMED_OUT = 4, PROCESS_ABORTED };

/* Priorities run from 1 to 255. */
enum { PROCESS_MAIN_PRIORITY = 100 };
#define PROCESS_FOREVER (-1L)

/* A member that is 0 has its default. */
typedef struct {
    /* For the report of a deadlock. */
    const char *name;
    /* The default is the parent's. */
    unsigned char priority;
    /* The default is 8,192 pointers. */
    size_t stack_size;
    /* Holds the stack, and is what process_zone gives. The default is the parent's, and for main the heap. */
    Zone *zone;
} ProcessOptions;

/* Null if there is no room for the stack. The options may be null. */
Process *process_fork(int (*root)(void *), void *argument, const ProcessOptions *);
/* Waits for the process to end, and frees it. The result may be null. */
int process_join(Process *, int *result);
/* It will free itself. */
int process_detach(Process *);
/* When the last process ends, so does the program, with status 0. */
_Noreturn void process_exit(int result);
/* Its present or next wait on a condition, a port, a channel or the clock ends at once. */
void process_abort(Process *);

Process *process_current(void);
Zone *process_zone(void);
unsigned process_priority(void);
void process_set_priority(unsigned priority);

/* Lets the others of the same priority run first. */
void process_yield(void);
/* Returns PROCESS_TIMED_OUT or PROCESS_ABORTED. */
int process_sleep(long time);
unsigned long process_clock(void);
/* For a timer's interrupt handler: moves the clock on, and ends the running process's slice. */
void process_tick(unsigned time);

/* Between these the process runs on unless it waits. Interrupt handlers still run. Pairs may nest. */
void preemption_disable(void);
void preemption_enable(void);

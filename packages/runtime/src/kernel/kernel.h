/* What the kernel's layers share. Its records change only between hold() and leave(), which keep other processes out. */
#pragma once
#include "../process/process.h"
#include <passloom/monitor.h>

/* Another public name for a function of this file. */
#define ALIAS(name) WEAK __attribute__((__alias__(#name)))

/* Calls between the layers are shorter with their arguments in registers. */
#ifdef __m68k__
#define INTERNAL __attribute__((__convention__("registers")))
#else
#define INTERNAL
#endif

typedef struct __queue Queue;

/* What a process waits for. An abort ends the first three waits. */
typedef enum { WAITING, ACCEPTING, SLEEPING, ENTERING, CALLING, BEING_SERVED, JOINING, READY, ENDED } State;

/* A word that lies at the far end of each stack until that overflows. */
#define STACK_MARK ((uintptr_t)0x5eedfaceUL)

typedef struct {
    struct __object *object;
    unsigned long name;
    unsigned short rights;
} Capability;

struct __process {
    /* Each machine's __process_switch knows these. All other registers are saved by the code that calls it. */
    void *resume_at, *frame_pointer, *stack_pointer;
    /* It is always on one queue. */
    Queue *queue;
    Process *next;
    unsigned char priority, state, outcome;
    bool is_timed, is_aborted, is_detached;
    unsigned short depth;
    unsigned long deadline;
    int error;
    /* The root's argument or a call's message, and their results. */
    void *message;
    long result;
    /* Those that wait for its end or its reply. This has its name. */
    Queue clients;
    /* The next of all that have not ended. */
    Process *link;
    unsigned number;
    int (*root)(void *);
    uintptr_t *stack;
    Zone *zone;
    /* Its thread-local objects, while it is not running; and its values for tss_get. */
    void *locals, **specifics;
    Capability list;
};

/* The running process is also the first of the ready queue, except within the kernel. */
extern Process *__running, *__processes;
extern Queue __ready;

/* How many holds the running process has. */
extern unsigned short __depth;

/* Reasons to think again about who runs. An interrupt only sets such flags, so the kernel never has to mask one. */
extern volatile union Attention {
    struct {
        bool interrupted, reordered;
    };
    unsigned short any;
} __attention;

extern volatile unsigned long __clock;
/* The clock's step, or 0 where no timer moves it. */
extern unsigned __tick;
extern volatile bool __slice_is_over;
/* Null until tss_create sets it. */
extern Action __end_specifics;

/* What the simulator does for a kernel. Other systems fail with ENOSYS. */
enum { ATTACH_DEVICES, AWAIT_INTERRUPT, CHOOSE };
SYSTEM long __sys_simulator(long request, uintptr_t first, uintptr_t second);

/* Goes from __previous to __running. It keeps only the stack and frame pointers, and the compiler knows that. */
void __process_switch(void);
/* Where a new process resumes. It calls __process_main. */
extern char __process_begin[];

INTERNAL void __requeue(Process *, Queue *to);
INTERNAL void __wake(Process *);
INTERNAL void __wake_all(Queue *);
/* Puts the running process on a queue. It stops running at the next dispatch. */
INTERNAL void __suspend(Queue *, State, long time);
/* Picks who runs, and tells whether __process_switch must follow. */
bool __elect(void);
/* Waits, unless an abort or a naked notify has come first. Returns PROCESS_OK, or why the wait ended early. */
INTERNAL int __await(Queue *, State, long time);
/* Dispatches, from outside the kernel. */
void __settle(void);
/* Ends a hold, and returns PROCESS_OK. */
int __leave(void);

static inline void barrier(void) { __asm__ volatile("" ::: "memory"); }

static inline __attribute__((__always_inline__)) void hold(void) {
    __depth++;
    barrier();
}

static inline int leave(void) { return __leave(); }

static inline Process *first_of(const Queue *queue) { return queue->__tail->next; }

/* Nothing else is safe for an interrupt to do to a queue. */
static inline void wake_from_interrupt(Queue *queue) {
    queue->__wakeup = true;
    __attention.interrupted = true;
}

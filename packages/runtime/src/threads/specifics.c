/* Thread-specific storage. A process gets room for every key when it first sets one. */
#include "../kernel/kernel.h"
#include <stdlib.h>
#include <threads.h>

enum { KEYS = 32 };

/* Null for a key that is free. */
static tss_dtor_t destructors[KEYS];

static void do_nothing(void *value) {}

static void end_specifics(void) {
    void **values = __running->specifics;
    for (unsigned turn = 0; values && turn < TSS_DTOR_ITERATIONS * KEYS; turn++) {
        void *value = values[turn % KEYS];
        tss_dtor_t destructor = destructors[turn % KEYS];
        values[turn % KEYS] = NULL;
        if (value) destructor(value);
    }
    __running->specifics = NULL;
    free(values);
}

WEAK int tss_create(tss_t *key, tss_dtor_t destructor) {
    unsigned free_key = 0;
    hold();
    __end_specifics = end_specifics;
    while (free_key < KEYS && destructors[free_key]) free_key++;
    if (free_key < KEYS) destructors[*key = free_key] = destructor ? destructor : do_nothing;
    leave();
    return free_key < KEYS ? thrd_success : thrd_error;
}

WEAK void tss_delete(tss_t key) {
    hold();
    destructors[key] = NULL;
    for (Process *process = __processes; process; process = process->link)
        if (process->specifics) process->specifics[key] = NULL;
    leave();
}

WEAK void *tss_get(tss_t key) { return __running->specifics ? __running->specifics[key] : NULL; }

WEAK int tss_set(tss_t key, void *value) {
    Process *self = __running;
    if (!self->specifics && !(self->specifics = calloc(KEYS, sizeof(void *)))) return thrd_error;
    self->specifics[key] = value;
    return thrd_success;
}

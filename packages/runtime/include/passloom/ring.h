/*
 * The Alto's ring buffer, for one producer and one consumer. Each changes only its own pointer, and does so last,
 * so either may be an interrupt handler and neither needs a lock.
 */
#pragma once
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    volatile unsigned char *first, *last, *volatile in, *volatile out;
} Ring;

/* An initialiser. The ring holds one byte less than the memory. */
#define RING(memory, size) {(memory), (memory) + (size), (memory), (memory)}

/* False when the ring is full. */
static inline bool ring_put(Ring *ring, unsigned char byte) {
    volatile unsigned char *in = ring->in, *next = in + 1 == ring->last ? ring->first : in + 1;
    if (next == ring->out) return false;
    *in = byte;
    ring->in = next;
    return true;
}

/* -1 when the ring is empty. */
static inline int ring_get(Ring *ring) {
    volatile unsigned char *out = ring->out;
    if (out == ring->in) return -1;
    int byte = *out++;
    ring->out = out == ring->last ? ring->first : out;
    return byte;
}

static inline size_t ring_count(const Ring *ring) {
    ptrdiff_t count = ring->in - ring->out;
    return count < 0 ? count + (ring->last - ring->first) : count;
}

/* For the consumer: drops what is waiting. */
static inline void ring_reset(Ring *ring) { ring->out = ring->in; }

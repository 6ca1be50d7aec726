/*
 * Capabilities, after Cal. A program names one by its slot in the process's list. Nothing protects memory, so they
 * catch mistakes and do not confine hostile code. Each call returns a number from 0 up, or one of the errors.
 */
#pragma once
#include <passloom/process.h>

enum {
    CAP_BAD_SLOT = -1,
    /* The slot is empty, or its object has been destroyed. */
    CAP_STALE = -2,
    CAP_WRONG_TYPE = -3,
    CAP_NO_RIGHT = -4,
    CAP_NO_SPACE = -5,
    CAP_FULL = -6,
    CAP_EMPTY = -7,
    /* A block still pays for something. */
    CAP_IN_USE = -8,
    /* Every level of an operation has declined. */
    CAP_DECLINED = -9,
    CAP_ABORTED = -10,
};

/* The kernel's types. One of the program's own is the unique name of a CAP_TYPE object. */
enum { CAP_DATA, CAP_LIST, CAP_BLOCK, CAP_CHANNEL, CAP_OPERATION, CAP_TYPE };
/* Rights. The other bits of CAP_ALL are for the program's own types. */
enum { CAP_READ = 1, CAP_WRITE = 2, CAP_USE = 4, CAP_DESTROY = 8, CAP_ALL = 0x7fff };
/* In place of a slot: the process's own list, and no operation. */
enum { CAP_OWN = -1, CAP_NONE = -2 };

typedef struct {
    unsigned long type, name;
    unsigned rights;
    /* A list's slots, a channel's capacity, an operation's parameters, or the bytes that a block has left. */
    size_t size;
} CapInfo;

enum { OPERATION_PARAMETERS = 8 };

/* With the type CAP_DATA it is a plain word. */
typedef struct {
    unsigned long type;
    unsigned rights;
} OperationParameter;

/* It runs with a list of its own. Parameter i is in that list's slot i, or in data[i]. Returns false to decline. */
typedef bool (*OperationAction)(const long *data, long *result);

/* As in Cal there is one way in, where the first two capabilities are checked against the request's needs. */
enum {
    __CAP_START, __CAP_CREATE, __CAP_DESTROY, __CAP_INSPECT, __CAP_COPY, __CAP_ENTER, __CAP_SEAL, __CAP_UNSEAL,
    __CAP_ZONE, __CAP_TRANSFER, __CAP_DEPENDENT, __CAP_SEND, __CAP_GET, __CAP_OPERATION, __CAP_FIX, __CAP_CALL,
};
typedef union {
    long number;
    const void *in;
    void *out;
    OperationAction action;
} __CapWord;
int __cap_invoke(int request, const __CapWord *);
#define __CAP_INVOKE(request, ...) __cap_invoke(__CAP_##request, (const __CapWord[]){__VA_ARGS__})

/* Gives the process a new list, with a block of so many bytes in slot 0. A forked process shares its parent's list. */
static inline int cap_start(size_t slots, size_t bytes) { return __CAP_INVOKE(START, {slots}, {bytes}); }

/* Makes a list, block or channel of that size, or a type. The block pays for it, and needs CAP_USE. */
static inline int cap_create(int into, int block, int type, size_t size) {
    return __CAP_INVOKE(CREATE, {block}, {into}, {type}, {size});
}

/* Every capability for the object goes stale, and the block that paid is paid back. */
static inline int cap_destroy(int slot) { return __CAP_INVOKE(DESTROY, {slot}); }

static inline int cap_inspect(int slot, CapInfo *info) { return __CAP_INVOKE(INSPECT, {slot}, {.out = info}); }

/* Copies between lists, which need CAP_WRITE and CAP_READ. The copy keeps only the rights that are in the mask. */
static inline int cap_copy(int to_list, int to, int from_list, int from, unsigned mask) {
    return __CAP_INVOKE(COPY, {to_list}, {from_list}, {to}, {from}, {mask});
}

/* The process gives up its list for this one, which needs CAP_READ, CAP_WRITE and CAP_USE. */
static inline int cap_enter(int list) { return __CAP_INVOKE(ENTER, {list}); }

/* Makes an object of the program's own type that holds a word. The type needs CAP_WRITE. */
static inline int cap_seal(int into, int block, int type, long value) {
    return __CAP_INVOKE(SEAL, {block}, {type}, {into}, {value});
}

/* The type needs CAP_READ, and the slot these rights. */
static inline int cap_unseal(int slot, int type, unsigned rights, long *value) {
    return __CAP_INVOKE(UNSEAL, {type}, {slot}, {rights}, {.out = value});
}

/* Gives a zone that allocates at the block's expense, such as for process_fork. It lasts as long as the block. */
static inline int block_zone(int block, Zone **zone) { return __CAP_INVOKE(ZONE, {block}, {.out = zone}); }

static inline int block_transfer(int to, int from, size_t bytes) {
    return __CAP_INVOKE(TRANSFER, {from}, {to}, {bytes});
}

/* Gives a capability with all rights for one of the objects that the block pays for. It needs CAP_READ. */
static inline int block_dependent(int into, int block, unsigned index) {
    return __CAP_INVOKE(DEPENDENT, {block}, {into}, {index});
}

/* Never waits. */
static inline int channel_send(int channel, long event) { return __CAP_INVOKE(SEND, {channel}, {event}); }

/* Takes an event from the first of the channels that has one, and returns that channel's place among them. */
static inline int channel_get(const int *channels, int count, bool waits, long *event) {
    return __CAP_INVOKE(GET, {.in = channels}, {count}, {waits}, {.out = event});
}

/* Where `first` is an operation, a call tries that, and the new level only if it declines. */
static inline int operation_create(int into, int block, OperationAction action, const OperationParameter *parameters,
                                   size_t count, int first) {
    return __CAP_INVOKE(OPERATION, {block}, {into}, {.action = action}, {.in = parameters}, {count}, {first});
}

/* Seals a word, or the capability in that slot, into a parameter for good. Callers then leave the parameter out. */
static inline int operation_fix(int operation, size_t parameter, long value) {
    return __CAP_INVOKE(FIX, {operation}, {parameter}, {value});
}

/* Each argument is a word or a slot. */
static inline int operation_call(int operation, const long *arguments, long *result) {
    return __CAP_INVOKE(CALL, {operation}, {.in = arguments}, {.out = result});
}

/* Cal's capabilities. Every request comes through one door, which holds the kernel and checks what it presents. */
#include "kernel.h"
#include <passloom/capability.h>
#include <stdlib.h>

#include "capabilities/objects.h"

#include "capabilities/blocks.h"
#include "capabilities/channels.h"
#include "capabilities/making.h"
#include "capabilities/seals.h"

/* What each request needs of its first two arguments. With no rights at all, it is not a capability. */
enum { PRESENT = 0x80 };
static const struct Need {
    unsigned char type, rights;
} needs[][2] = {
    [__CAP_CREATE] = {{CAP_BLOCK, CAP_USE}},
    [__CAP_DESTROY] = {{ANY_TYPE, CAP_DESTROY}},
    [__CAP_INSPECT] = {{ANY_TYPE, PRESENT}},
    [__CAP_COPY] = {{CAP_LIST, CAP_WRITE}, {CAP_LIST, CAP_READ}},
    [__CAP_ENTER] = {{CAP_LIST, CAP_READ | CAP_WRITE | CAP_USE}},
    [__CAP_SEAL] = {{CAP_BLOCK, CAP_USE}, {CAP_TYPE, CAP_WRITE}},
    [__CAP_UNSEAL] = {{CAP_TYPE, CAP_READ}},
    [__CAP_ZONE] = {{CAP_BLOCK, CAP_USE}},
    [__CAP_TRANSFER] = {{CAP_BLOCK, CAP_USE}, {CAP_BLOCK, CAP_WRITE}},
    [__CAP_DEPENDENT] = {{CAP_BLOCK, CAP_READ}},
    [__CAP_SEND] = {{CAP_CHANNEL, CAP_WRITE}},
    [__CAP_OPERATION] = {{CAP_BLOCK, CAP_USE}},
    [__CAP_FIX] = {{CAP_OPERATION, CAP_WRITE}},
    [__CAP_CALL] = {{CAP_OPERATION, CAP_USE}},
};

/* `first` is the first capability, and `other` is the second's object. */
static int perform(int request, const Capability *first, Object *one, Object *other, const __CapWord *word) {
    switch (request) {
    case __CAP_START: return start(word[0].number, word[1].number);
    case __CAP_CREATE: {
        long type = word[2].number;
        if (type <= CAP_DATA || type > CAP_TYPE || type == CAP_OPERATION) return CAP_WRONG_TYPE;
        return make(destination(word[1].number), one, type, word[3].number);
    }
    case __CAP_DESTROY: return __wake_all(&listeners), destroy(one);
    case __CAP_INSPECT: return inspect(first, word[1].out);
    case __CAP_COPY: return copy(slot_in(one, word[2].number), slot_in(other, word[3].number), word[4].number);
    case __CAP_ENTER: return copy(&__running->list, first, CAP_ALL);
    case __CAP_SEAL: return seal(one, other, destination(word[2].number), word[3].number);
    case __CAP_UNSEAL: return unseal(one, own(word[1].number), word[2].number, word[3].out);
    case __CAP_ZONE: return *(Zone **)word[1].out = one->body, 0;
    case __CAP_TRANSFER: return transfer(one, other, word[2].number);
    case __CAP_DEPENDENT: return dependent(one, destination(word[1].number), word[2].number);
    case __CAP_SEND: return __wake_all(&listeners), send(one, word[1].number);
    case __CAP_GET: return get(word[0].in, word[1].number, word[2].number, word[3].out);
    case __CAP_OPERATION:
        return make_operation(one, destination(word[1].number), word[2].action, word[3].in, word[4].number, word[5].number);
    case __CAP_FIX: return fix(one, word[1].number, word[2].number);
    default: return call(first, word[1].in, word[2].out);
    }
}

int __cap_invoke(int request, const __CapWord *words) {
    Capability *first = NULL;
    Object *given[2];
    int result = 0;
    hold();
    bank.size = SIZE_MAX;
    for (int index = 0; index < 2 && needs[request][index].rights && !result; index++) {
        const struct Need *need = &needs[request][index];
        Capability *capability = own(words[index].number);
        if (!(result = check(capability, need->type, need->rights & ~PRESENT))) given[index] = capability->object;
        if (!first) first = capability;
    }
    if (!result) result = perform(request, first, given[0], given[1], words);
    leave();
    return result;
}

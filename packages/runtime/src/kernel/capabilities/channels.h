/* Event channels: rings of words, of a fixed size. */

typedef struct {
    size_t first;
    long events[];
} Channel;

/* Those that wait for an event. Any change to any channel wakes them all. */
static Queue listeners = {.__name = "events"};

static int send(Object *object, long event) {
    Channel *channel = object->body;
    if (object->used == object->size) return CAP_FULL;
    size_t end = channel->first + object->used++;
    if (end >= object->size) end -= object->size;
    channel->events[end] = event;
    return 0;
}

static int get(const int *slots, int count, bool waits, long *event) {
    do {
        for (int index = 0; index < count; index++) {
            Capability *capability = own(slots[index]);
            int error = check(capability, CAP_CHANNEL, CAP_READ);
            if (error) return error;
            Object *object = capability->object;
            if (!object->used) continue;
            Channel *channel = object->body;
            *event = channel->events[channel->first++];
            if (channel->first == object->size) channel->first = 0;
            object->used--;
            return index;
        }
        if (!waits) return CAP_EMPTY;
    } while (__await(&listeners, WAITING, PROCESS_FOREVER) == PROCESS_OK);
    return CAP_ABORTED;
}

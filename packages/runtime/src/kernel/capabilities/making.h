/* Making and destroying objects of every type. */

typedef struct {
    OperationParameter wanted;
    bool is_fixed;
    /* Its value, once it is fixed. */
    long data;
    Capability capability;
} Parameter;

typedef struct {
    OperationAction action;
    /* The levels before this one, if any. */
    Capability first;
    Parameter parameters[];
} Operation;

/* A body has a fixed part and some items. The program's own types hold one word. */
static const struct Shape {
    unsigned char fixed, item;
} shapes[] = {
    [CAP_DATA] = {sizeof(long)},
    [CAP_LIST] = {0, sizeof(Capability)},
    [CAP_BLOCK] = {sizeof(Zone)},
    [CAP_CHANNEL] = {sizeof(Channel), sizeof(long)},
    [CAP_OPERATION] = {sizeof(Operation), sizeof(Parameter)},
    [CAP_TYPE] = {0},
};

#define MOST_ITEMS (SIZE_MAX / 64 < UINT16_MAX ? SIZE_MAX / 64 : UINT16_MAX)

static int make(Capability *into, Object *payer, unsigned char type, size_t size) {
    /* A type's name is also its number, so names start above the kernel's types. */
    static unsigned long last_name = CAP_TYPE;
    if (!into) return CAP_BAD_SLOT;
    const struct Shape *shape = &shapes[type];
    Object *object = free_entry();
    if (!object || (shape->item && size > MOST_ITEMS)) return CAP_NO_SPACE;
    Zone *body = debit(payer, shape->fixed + (size_t)shape->item * (uint16_t)size);
    if (!body) return CAP_NO_SPACE;
    object->size = size;
    if (type == CAP_BLOCK) {
        if (size > payer->size) return credit(payer, body), CAP_NO_SPACE;
        payer->size -= size;
        body->allocate = allocate_in_block;
        body->free = free_in_block;
        body->context = object;
    }
    object->name = ++last_name;
    object->type = type;
    object->used = 0;
    object->body = body;
    object->payer = payer;
    return grant(into, object);
}

static int destroy(Object *object) {
    if (object->type == CAP_BLOCK) {
        if (object->used) return CAP_IN_USE;
        object->payer->size += object->size;
    }
    credit(object->payer, object->body);
    object->name = 0;
    object->payer = NULL;
    return 0;
}

static int start(size_t slots, size_t bytes) {
    int error = make(&__running->list, &bank, CAP_LIST, slots);
    return error ? error : make(own(0), &bank, CAP_BLOCK, bytes);
}

/* Objects, the capabilities for them, and the lists that hold those. A result of type int is 0 or an error. */

/* An entry of Cal's master object table. It is reused but never freed, so a stale capability can always be checked. */
typedef struct __object {
    /* 0 while the entry is free. */
    unsigned long name, type;
    /* How many items the body has room for. For a block, the bytes that it has left. */
    size_t size;
    /* How many events a channel holds, or how many bytes a block has paid. */
    size_t used;
    void *body;
    struct __object *payer, *link;
} Object;

/* As a type that is asked for, this lets any pass. */
#define ANY_TYPE CAP_DATA

static Object *objects;

static int check(const Capability *capability, unsigned long type, unsigned rights) {
    if (!capability) return CAP_BAD_SLOT;
    Object *object = capability->object;
    if (!object || object->name != capability->name) return CAP_STALE;
    if (type != ANY_TYPE && object->type != type) return CAP_WRONG_TYPE;
    return rights & ~capability->rights ? CAP_NO_RIGHT : 0;
}

static Capability *slot_in(const Object *list, int slot) {
    return (size_t)slot < list->size ? (Capability *)list->body + slot : NULL;
}

/* If the process's own list is stale, so is every slot. */
static Capability *own(int slot) {
    Capability *list = &__running->list;
    return slot == CAP_OWN || check(list, CAP_LIST, 0) ? list : slot_in(list->object, slot);
}

/* For a request that has found another capability in the process's list, which is therefore not stale. */
static Capability *destination(int slot) { return slot_in(__running->list.object, slot); }

static int grant(Capability *capability, Object *object) {
    if (!capability) return CAP_BAD_SLOT;
    capability->object = object;
    capability->name = object->name;
    capability->rights = CAP_ALL;
    return 0;
}

static Object *free_entry(void) {
    Object **link = &objects;
    while (*link && (*link)->name) link = &(*link)->link;
    if (!*link) *link = calloc(1, sizeof(Object));
    return *link;
}

static int copy(Capability *to, const Capability *from, unsigned mask) {
    if (!to || !from) return CAP_BAD_SLOT;
    *to = *from;
    to->rights &= mask;
    return 0;
}

static int inspect(const Capability *capability, CapInfo *info) {
    const Object *object = capability->object;
    *info = (CapInfo){object->type, object->name, capability->rights, object->size};
    return 0;
}

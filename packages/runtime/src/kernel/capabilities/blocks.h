/* Allocation blocks pay for objects and for the zones of processes. Together they never gain or lose a byte. */

/* What a block allocates starts with its price. */
typedef union {
    size_t price;
    max_align_t alignment;
} Receipt;

/* Pays for what cap_start makes, and for the list of an operation's action. Each request finds it full. */
static Object bank;

static void charge(Object *block, size_t price) {
    block->size -= price;
    block->used += price;
}

/* The memory is all zeros. */
static void *debit(Object *block, size_t size) {
    size_t price = size + sizeof(Receipt);
    Receipt *receipt = price > size && price <= block->size ? calloc(1, price) : NULL;
    if (receipt) charge(block, receipt++->price = price);
    return receipt;
}

static void credit(Object *block, void *memory) {
    Receipt *receipt = (Receipt *)memory - 1;
    charge(block, -receipt->price);
    free(receipt);
}

static void *allocate_in_block(Zone *zone, size_t size) {
    hold();
    void *memory = debit(zone->context, size);
    leave();
    return memory;
}

static void free_in_block(Zone *zone, void *memory) {
    hold();
    credit(zone->context, memory);
    leave();
}

static int transfer(Object *from, Object *to, size_t bytes) {
    if (bytes > from->size) return CAP_NO_SPACE;
    from->size -= bytes;
    to->size += bytes;
    return 0;
}

static int dependent(const Object *block, Capability *into, unsigned index) {
    for (Object *object = objects; object; object = object->link)
        if (object->payer == block && index-- == 0) return grant(into, object);
    return CAP_EMPTY;
}

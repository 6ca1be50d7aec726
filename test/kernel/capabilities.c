/* Seeded calls against a plain model of Cal's rules, and then what the model leaves out. */
#include "cases.h"

enum { SLOTS = 7, ROOT = 0, BUDGET = 3000, MOST = 300, CAPACITY = 2 };

static struct Object {
    bool is_alive;
    int type, payer, count;
    unsigned long name;
    long left, price, events[CAPACITY];
} objects[MOST];
static struct Slot {
    int object;
    unsigned rights;
} slots[SLOTS];
static int made, error;
static unsigned long seed, outcomes;

static int draw(int range) { return (int)((seed = (seed * 1103515245 + 12345) & 0xffffffff) >> 17) % range; }

static struct Object *refuse(int reason) {
    if (!error) error = reason;
    return NULL;
}

static struct Object *find(int slot, int type, unsigned rights) {
    if (error || slot >= SLOTS) return refuse(CAP_BAD_SLOT);
    struct Object *object = &objects[slots[slot].object];
    if (!object->is_alive) return refuse(CAP_STALE);
    if (type && object->type != type) return refuse(CAP_WRONG_TYPE);
    return rights & ~slots[slot].rights ? refuse(CAP_NO_RIGHT) : object;
}

static long left_in(int slot) {
    CapInfo info;
    return cap_inspect(slot, &info) ? 0 : info.size;
}

/* What an object costs is measured once, and must then always be the same. */
static long prices[CAP_TYPE + 1];

static int create(int into, int block) {
    int type = draw(2) ? CAP_BLOCK : CAP_CHANNEL, size = type == CAP_BLOCK ? draw(500) : CAPACITY;
    long funds = type == CAP_BLOCK ? size : 0;
    struct Object *payer = find(block, CAP_BLOCK, CAP_USE);
    if (payer && payer->left < prices[type] + funds) refuse(CAP_NO_SPACE);
    if (!error) {
        payer->left -= prices[type] + funds;
        objects[++made] = (struct Object){true, type, payer - objects, .left = funds, .price = prices[type]};
        slots[into] = (struct Slot){made, CAP_ALL};
    }
    return cap_create(into, block, type, size);
}

static int destroy(int slot) {
    struct Object *object = find(slot, 0, CAP_DESTROY);
    for (int i = 1; object && i <= made; i++)
        if (objects[i].is_alive && &objects[objects[i].payer] == object) refuse(CAP_IN_USE);
    if (!error) {
        object->is_alive = false;
        objects[object->payer].left += object->price + object->left;
    }
    return cap_destroy(slot);
}

static int copy(int to, int from) {
    unsigned mask = draw(2) ? CAP_ALL : draw(16);
    if (from >= SLOTS) refuse(CAP_BAD_SLOT);
    else slots[to] = (struct Slot){slots[from].object, slots[from].rights & mask};
    return cap_copy(CAP_OWN, to, CAP_OWN, from, mask);
}

static int transfer(int to, int from) {
    int bytes = draw(200);
    struct Object *source = find(from, CAP_BLOCK, CAP_USE), *target = find(to, CAP_BLOCK, CAP_WRITE);
    if (target && source->left >= bytes) source->left -= bytes, target->left += bytes;
    else refuse(CAP_NO_SPACE);
    return block_transfer(to, from, bytes);
}

static int send(int slot) {
    long event = draw(1000);
    struct Object *channel = find(slot, CAP_CHANNEL, CAP_WRITE);
    if (channel && channel->count < CAPACITY) channel->events[channel->count++] = event;
    else refuse(CAP_FULL);
    return channel_send(slot, event);
}

static int get(int slot) {
    long event;
    int outcome = channel_get(&slot, 1, false, &event);
    struct Object *channel = find(slot, CAP_CHANNEL, CAP_READ);
    if (channel && channel->count) {
        CHECK(event == channel->events[0]);
        channel->events[0] = channel->events[1], channel->count--;
    } else refuse(CAP_EMPTY);
    return outcome;
}

static void compare(void) {
    for (int slot = 0; slot < SLOTS; slot++) {
        CapInfo info;
        struct Object *object = &objects[slots[slot].object];
        CHECK(cap_inspect(slot, &info) == (object->is_alive ? 0 : CAP_STALE));
        if (!object->is_alive) continue;
        if (!object->name) object->name = info.name;
        CHECK(info.name == object->name && info.name != objects[slots[slot].object - 1].name);
        CHECK(info.type == object->type && info.rights == slots[slot].rights);
        CHECK(object->type != CAP_BLOCK || info.size == object->left);
    }
}

CASE(capability_model) {
    for (int run = 1; run <= 4; run++) {
        memset(objects, 0, sizeof objects), memset(slots, 0, sizeof slots);
        CHECK(!cap_start(SLOTS, BUDGET) && !cap_copy(CAP_OWN, ROOT, CAP_OWN, ROOT, ~CAP_DESTROY));
        for (int type = CAP_BLOCK; type <= CAP_CHANNEL; type++) {
            cap_create(1, ROOT, type, type == CAP_BLOCK ? 0 : CAPACITY);
            prices[type] = BUDGET - left_in(ROOT);
            cap_destroy(1);
        }
        objects[made = 1] = (struct Object){true, CAP_BLOCK, .left = BUDGET};
        slots[ROOT] = (struct Slot){1, CAP_ALL - CAP_DESTROY};
        seed = run;
        for (int step = 1; step < MOST - 1; step++) {
            int to = 1 + draw(SLOTS - 1), from = draw(SLOTS + 1), kind = draw(10);
            error = 0;
            int outcome = kind < 3 ? create(to, kind ? from : ROOT) : kind < 4 ? destroy(from) : kind < 5 ? copy(to, from)
                        : kind < 6 ? transfer(to, from) : kind < 9 ? send(from) : get(from);
            CHECK(outcome == error);
            outcomes |= 1UL << -outcome;
            compare();
        }
    }
    /* Every outcome that these calls can have has come up. */
    CHECK(outcomes == (2UL << -CAP_IN_USE) - 1);
}

enum { BLOCK = 1, CHANNEL, OTHER, TYPE, QUICK, WHOLE, LIST, COUNT };
static bool is_present;

static bool read_if_present(const long *data, long *result) { return *result = data[0], is_present; }

static bool fetch(const long *data, long *result) {
    is_present = true;
    *result = -data[0];
    return channel_send(1, data[0]) == 0 && channel_send(CHANNEL, 0) == CAP_STALE;
}

CASE(operations_and_seals) {
    long value;
    CapInfo info;
    cap_start(COUNT, 4000);
    cap_create(CHANNEL, ROOT, CAP_CHANNEL, 4);
    OperationParameter page[] = {{CAP_DATA}, {CAP_CHANNEL, CAP_WRITE}};
    CHECK(!operation_create(QUICK, ROOT, read_if_present, page, 1, CAP_NONE));
    CHECK(!operation_create(WHOLE, ROOT, fetch, page, 2, QUICK));
    CHECK(operation_call(QUICK, (long[]){5}, &value) == CAP_DECLINED);
    CHECK(operation_call(WHOLE, (long[]){5, ROOT}, &value) == CAP_WRONG_TYPE);
    CHECK(!operation_fix(WHOLE, 1, CHANNEL) && operation_fix(WHOLE, 1, CHANNEL) == CAP_BAD_SLOT);
    /* The caller gives up its right to send, and the sealed copy keeps it. */
    cap_copy(CAP_OWN, CHANNEL, CAP_OWN, CHANNEL, CAP_READ);
    CHECK(!operation_call(WHOLE, (long[]){5}, &value) && value == -5);
    CHECK(!operation_call(WHOLE, (long[]){6}, &value) && value == 6);
    CHECK(channel_send(CHANNEL, 1) == CAP_NO_RIGHT && !channel_get((int[]){CHANNEL}, 1, false, &value) && value == 5);

    cap_create(TYPE, ROOT, CAP_TYPE, 0);
    CHECK(!cap_seal(OTHER, ROOT, TYPE, 42) && !cap_unseal(OTHER, TYPE, 0x100, &value) && value == 42);
    cap_create(TYPE, ROOT, CAP_TYPE, 0);
    CHECK(cap_unseal(OTHER, TYPE, 0, &value) == CAP_WRONG_TYPE);

    CHECK(!cap_create(LIST, ROOT, CAP_LIST, 2) && !cap_copy(LIST, 1, CAP_OWN, CHANNEL, CAP_ALL) && !cap_enter(LIST));
    CHECK(!cap_inspect(1, &info) && info.rights == CAP_READ && cap_inspect(CHANNEL, &info) == CAP_BAD_SLOT);
}

static int listen(void *unused) {
    long event;
    void *kept = zone_allocate(process_zone(), 500);
    CHECK(kept && !zone_allocate(process_zone(), 2000));
    zone_free(process_zone(), kept);
    CHECK(channel_get((int[]){CHANNEL, OTHER}, 2, true, &event) == 1 && event == 8);
    return channel_get((int[]){CHANNEL}, 1, true, &event);
}

CASE(blocks_bound_processes) {
    Zone *zone;
    cap_start(COUNT, 9000);
    cap_create(BLOCK, ROOT, CAP_BLOCK, 4000);
    cap_create(CHANNEL, BLOCK, CAP_CHANNEL, 1);
    cap_create(OTHER, ROOT, CAP_CHANNEL, 1);
    CHECK(!block_zone(BLOCK, &zone) && !process_fork(listen, NULL, &(ProcessOptions){.stack_size = 4000, .zone = zone}));
    Process *listener = process_fork(listen, NULL, &(ProcessOptions){"", PROCESS_MAIN_PRIORITY + 1, 2000, zone});
    channel_send(OTHER, 8);
    CHECK(!block_dependent(TYPE, BLOCK, 0) && block_dependent(TYPE, BLOCK, 1) == CAP_EMPTY && !cap_destroy(TYPE));
    CHECK(cap_destroy(BLOCK) == CAP_IN_USE && join(listener) == CAP_STALE);
    CHECK(!cap_destroy(BLOCK) && !cap_destroy(OTHER) && left_in(ROOT) == 9000);
}

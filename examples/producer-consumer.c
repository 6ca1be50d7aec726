/* Three producers and two consumers share a buffer of four. This is plain C11, and prints the same under any schedule. */
#include <stdio.h>
#include <stdlib.h>
#include <threads.h>

enum { PRODUCERS = 3, CONSUMERS = 2, ITEMS = 20, CAPACITY = 4 };

typedef struct {
    int producer, number;
    char text[24];
} Item;

static mtx_t lock;
static cnd_t has_room, has_item;
static Item *buffer[CAPACITY];
static int first, count;
static long sums[PRODUCERS];

static void put(Item *item) {
    mtx_lock(&lock);
    while (count == CAPACITY) cnd_wait(&has_room, &lock);
    buffer[(first + count++) % CAPACITY] = item;
    cnd_signal(&has_item);
    mtx_unlock(&lock);
}

/* Null tells a consumer to stop. The first producer's items are printed as they leave, so they appear in order. */
static Item *get(void) {
    mtx_lock(&lock);
    while (count == 0) cnd_wait(&has_item, &lock);
    Item *item = buffer[first];
    first = (first + 1) % CAPACITY;
    count--;
    if (item) sums[item->producer] += item->number;
    if (item && item->producer == 0) printf("%s\n", item->text);
    cnd_signal(&has_room);
    mtx_unlock(&lock);
    return item;
}

static int produce(void *argument) {
    int producer = *(int *)argument;
    for (int n = 1; n <= ITEMS; n++) {
        Item *item = malloc(sizeof *item);
        if (!item) exit(EXIT_FAILURE);
        item->producer = producer;
        item->number = n * n * (producer + 1);
        snprintf(item->text, sizeof item->text, "%d squared is %d", n, n * n);
        put(item);
    }
    return 0;
}

static int consume(void *unused) {
    int taken = 0;
    for (Item *item; (item = get()); taken++) free(item);
    return taken;
}

int main(void) {
    thrd_t producers[PRODUCERS], consumers[CONSUMERS];
    int numbers[PRODUCERS], total = 0;
    mtx_init(&lock, mtx_plain);
    cnd_init(&has_room);
    cnd_init(&has_item);
    for (int i = 0; i < CONSUMERS; i++)
        if (thrd_create(&consumers[i], consume, NULL) != thrd_success) return EXIT_FAILURE;
    for (int i = 0; i < PRODUCERS; i++) {
        numbers[i] = i;
        if (thrd_create(&producers[i], produce, &numbers[i]) != thrd_success) return EXIT_FAILURE;
    }
    for (int i = 0; i < PRODUCERS; i++) thrd_join(producers[i], NULL);
    for (int i = 0; i < CONSUMERS; i++) put(NULL);
    for (int i = 0; i < CONSUMERS; i++) {
        int taken;
        thrd_join(consumers[i], &taken);
        total += taken;
    }
    for (int i = 0; i < PRODUCERS; i++) printf("producer %d made %ld\n", i, sums[i]);
    printf("%d items were consumed\n", total);
}

/* A* across a tile map, with a binary heap: structs, bit-fields and unpredictable branches. */
#include <bench.h>
#include <stdlib.h>

enum { SIDE = 40 };
struct tile { unsigned short distance; unsigned cost : 4, from : 2, closed : 1; };
struct candidate { unsigned short estimate; signed char x, y; };
struct heap { int count; struct candidate item[4 * SIDE * SIDE]; };

static struct tile map[SIDE][SIDE];
static struct heap open;
static const signed char step_x[4] = {1, 0, -1, 0}, step_y[4] = {0, 1, 0, -1};

static void push(struct heap *h, struct candidate c) {
    int at = h->count++;
    for (; at > 0 && h->item[(at - 1) / 2].estimate > c.estimate; at = (at - 1) / 2) h->item[at] = h->item[(at - 1) / 2];
    h->item[at] = c;
}

static struct candidate pop(struct heap *h) {
    struct candidate least = h->item[0], last = h->item[--h->count];
    int at = 0;
    for (int child; (child = 2 * at + 1) < h->count; at = child) {
        if (child + 1 < h->count && h->item[child + 1].estimate < h->item[child].estimate) child++;
        if (h->item[child].estimate >= last.estimate) break;
        h->item[at] = h->item[child];
    }
    h->item[at] = last;
    return least;
}

int find_path(int start_x, int start_y, int goal_x, int goal_y) {
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) map[y][x].distance = 0xffff, map[y][x].closed = 0;
    open.count = map[start_y][start_x].distance = 0;
    push(&open, (struct candidate){0, start_x, start_y});
    while (open.count) {
        struct candidate c = pop(&open);
        struct tile *here = &map[c.y][c.x];
        if (c.x == goal_x && c.y == goal_y) return here->distance;
        if (here->closed) continue;
        here->closed = 1;
        for (int way = 0; way < 4; way++) {
            int x = c.x + step_x[way], y = c.y + step_y[way];
            if (x < 0 || x >= SIDE || y < 0 || y >= SIDE || !map[y][x].cost) continue;
            unsigned distance = here->distance + map[y][x].cost;
            if (distance >= map[y][x].distance) continue;
            map[y][x].distance = distance;
            map[y][x].from = way;
            push(&open, (struct candidate){distance + abs(goal_x - x) + abs(goal_y - y), x, y});
        }
    }
    return -1;
}

unsigned benchmark(void) {
    unsigned sum = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) map[y][x].cost = next_random() & 7;
    for (int trip = 0; trip < 4; trip++) {
        int x = SIDE - 1 - trip, y = 5 + 8 * trip, distance = find_path(trip, SIDE / 2, x, y);
        sum = mix(sum, distance);
        while (distance > 0 && map[y][x].distance) {
            int way = map[y][x].from;
            x -= step_x[way], y -= step_y[way], sum = mix(sum, way);
        }
    }
    return sum;
}

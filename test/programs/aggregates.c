/* Structs, unions, bit-fields, arrays and their initialisers. */
#include <stddef.h>
#include <stdio.h>
#include <string.h>

struct point { short x, y; };
struct shape { char name[5]; struct point corners[3]; union { long area; char tag; }; const struct shape *next; };
struct flags { unsigned ready : 1; signed level : 5; unsigned : 0; unsigned long count : 20; long long offset : 40; };
struct __attribute__((packed)) record { char kind; long long stamp; short size; };

static const struct shape shapes[] = {
    [1] = {"tri", {{1, 2}, [2].y = 9}, .area = 77, .next = shapes},
    [0] = {.name = "empty", .corners = {3, 4, 5}},
};

static void show(struct shape shape) {
    printf("%.5s", shape.name);
    for (struct point *p = shape.corners; p < shape.corners + 3; p++) printf(" (%d,%d)", p->x, p->y);
    printf(" %ld %s\n", shape.area, shape.next ? "linked" : "last");
}

static long trace(int n, long matrix[n][n]) {
    long sum = 0;
    for (int i = 0; i < n; i++) sum += matrix[i][i];
    return sum;
}

int main(void) {
    for (const struct shape *shape = &shapes[1]; shape; shape = shape->next) show(*shape);
    struct shape local = shapes[1];
    local.corners[1] = (struct point){.y = -6};
    show(local);

    struct flags flags = {1, -16, 1048575, -5};
    flags.ready++;
    flags.level += 3;
    flags.count += 2;
    flags.offset *= 1000000007;
    printf("%d %d %ld %lld\n", flags.ready, flags.level, (long)flags.count, (long long)flags.offset);

    struct record records[2] = {{'a', 0x1122334455667788, -2}};
    records[1] = records[0];
    records[1].stamp += 0x100;
    printf("%d %d %llx %d\n", (int)sizeof *records, (int)offsetof(struct record, size), records[1].stamp,
           records[1].size);

    for (int n = 2; n < 5; n++) {
        long matrix[n][n];
        for (int i = 0; i < n * n; i++) matrix[i / n][i % n] = i;
        printf("%ld/%d ", trace(n, matrix), (int)(sizeof matrix / sizeof(long)));
    }
    char *scratch = strcpy(__builtin_alloca(12), "on the stack" + 3);
    printf("%s %s\n", scratch, _Generic(local.corners->x + 0, int: "int", default: "other"));
}

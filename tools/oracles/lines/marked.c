/* A line that is marked with a function's name must have code there, at every level. */
volatile int port, table[8];

int unused(int x) { return port + x; }

__attribute__((noinline)) static int fold(int count) {
    int sum = 0;
    for (int index = 0; index < count; index++) {
        sum += table[index & 7]; /* in fold */
        if (sum > 100)
            port = sum; /* in fold */
    }
    return sum;
}

__attribute__((noinline)) void choose(int which) {
    switch (which) {
    case 1:
        port = 10; /* in choose */
        break;
    case 2:
        table[1] = fold(port); /* in choose */
        break;
    }
}

#define EIGHT(statement) statement statement statement statement statement statement statement statement

void start(void) {
    choose(port); /* in start */
    EIGHT(EIGHT(table[2] = port;)) /* in start */
    port = fold(3); /* in start */
}

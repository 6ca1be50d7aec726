#include "cases.h"

extern const Case __start_cases[], __stop_cases[];

void failed(const char *file, int line) {
    printf("%s:%d does not hold\n", file, line);
    exit(1);
}

Process *start(const char *name, int priority, int (*root)(void *), void *argument) {
    Process *process = process_fork(root, argument, &(ProcessOptions){name, PROCESS_MAIN_PRIORITY + priority, 4096});
    CHECK(process);
    return process;
}

int join(Process *process) {
    int result;
    process_join(process, &result);
    return result;
}

void spin(long turns) {
    for (volatile long turn = 0; turn < turns; turn++) {}
}

int main(void) {
    char name[40] = "";
    fread(name, 1, sizeof name - 1, stdin);
    const Case *chosen = __start_cases;
    while (strcmp(chosen->name, name)) CHECK(++chosen < __stop_cases);
    chosen->run();
}

/* The standard streams are words of the simulator's device. Nothing is buffered, and there are no files. */
#pragma once
#include "../src/internal/library.h"
#include <stdio.h>

struct __stream {
    volatile int *device;
    /* A character that was put back, or EOF. */
    int unread;
    bool ended;
};

/* The kernel's cases make one program, which runs the case that its standard input names. */
#include <passloom/capability.h>
#include <passloom/monitor.h>
#include <passloom/port.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Case;

#define CASE(name) \
    static void name(void); \
    __attribute__((used, section("cases"))) static const Case name##_case = {#name, name}; \
    static void name(void)

void failed(const char *file, int line);
#define CHECK(condition) ((condition) ? (void)0 : failed(__FILE__, __LINE__))

/* Priorities are given relative to main's. */
Process *start(const char *name, int priority, int (*root)(void *), void *argument);
int join(Process *);
/* Takes some time without calling the kernel. */
void spin(long turns);

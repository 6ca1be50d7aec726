/* Crosses every border between compiled code and hand-written routines, and between conventions. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define IN_REGISTERS __attribute__((convention("registers"), noinline))

struct big { long n[30]; };

static jmp_buf back;
static volatile long a = -1234567, b = 891, c = 70001;

static int compare(const void *x, const void *y) { return *(const int *)x - *(const int *)y; }

IN_REGISTERS static double sum(int count, ...) {
    va_list list;
    double total = 0;
    va_start(list, count);
    while (count--) total += va_arg(list, int), total += va_arg(list, double);
    va_end(list);
    return total;
}

IN_REGISTERS struct big bump(char by, struct big from, const short *at, long long wide) {
    from.n[*at] += by + wide / 3;
    return from;
}

int main(int count, char **arguments) {
    int numbers[] = {3, 1, 2};
    short at = 29;
    struct big big = {{[29] = 100}};
    IN_REGISTERS struct big (*volatile call)(char, struct big, const short *, long long) = bump;
    qsort(numbers, 3, sizeof *numbers, compare);
    printf("%d %d %d %d\n", numbers[0], numbers[1], numbers[2], count == 1 && !arguments[1]);
    printf("%ld %ld %ld %ld %ld\n", a / b, a % b, a / c, a % c, a * b);
    printf("%lu %lu %lu\n", (unsigned long)a / b, (unsigned long)a % c, (unsigned long)a * c);
    printf("%g %ld\n", sum(2, 1, 0.5, 2, 0.25), call(-1, big, &at, 30).n[29]);
    switch (setjmp(back)) {
    case 0: longjmp(back, 0);
    case 1: longjmp(back, 5);
    case 5: puts("back");
    }
    fflush(stdout);
    _exit(7);
}

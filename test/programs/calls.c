/* Calling conventions: many and mixed arguments, structs both ways, variadic and old-style functions. */
#include <stdarg.h>
#include <stdio.h>

#define CALLED __attribute__((noinline))

struct one { char a; };
struct three { char a, b, c; };
struct mixed { short small; long long large; double real; };
struct big { long words[9]; };

CALLED static long long many(signed char a, short b, int c, long long d, unsigned char e, long f, long long g,
                             unsigned short h) {
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8LL * h;
}

CALLED static double reals(float a, double b, int c, float d, double e) { return a + b * c - d / e; }
CALLED static struct one next(struct one x) { return (struct one){x.a + 1}; }
CALLED static struct three reverse(int bias, struct three x) { return (struct three){x.c + bias, x.b, x.a}; }
CALLED static struct mixed twice(char pad, struct mixed x) {
    return (struct mixed){x.small * 2 + pad, x.large * 2, x.real * 2};
}

CALLED static struct big shifted(struct big x, struct big y) {
    for (int i = 0; i < 8; i++) x.words[i] = y.words[i + 1] + x.words[i];
    return x;
}

static void list(const char *kinds, va_list arguments) {
    for (; *kinds; kinds++) {
        if (*kinds == 'i') printf("%d ", va_arg(arguments, int));
        if (*kinds == 'q') printf("%lld ", va_arg(arguments, long long));
        if (*kinds == 'd') printf("%g ", va_arg(arguments, double));
        if (*kinds == 's') printf("%s ", va_arg(arguments, char *));
        if (*kinds == '3') printf("%c ", va_arg(arguments, struct three).c);
        if (*kinds == 'm') printf("%lld ", va_arg(arguments, struct mixed).large);
    }
    putchar('\n');
}

static void list_twice(const char *kinds, ...) {
    va_list arguments, copy;
    va_start(arguments, kinds);
    va_copy(copy, arguments);
    list(kinds, arguments);
    list(kinds, copy);
    va_end(copy);
    va_end(arguments);
}

CALLED int old_style(c, f, p) char c; float f; char *p; { return c + (int)f + *p; }

static int ackermann(int m, int n) { return !m ? n + 1 : ackermann(m - 1, n ? ackermann(m, n - 1) : 1); }
static int (*choose(int which))(int, int) { return which ? ackermann : 0; }

int main(void) {
    printf("%lld %g\n", many(-1, -2, 3, 1LL << 40, 250, -6, -7, 65000), reals(1.5f, 2.25, 4, 3, 8));
    struct three three = reverse(1, reverse(0, (struct three){'a', 'b', 'c'}));
    struct mixed mixed = twice(1, (struct mixed){-4, 3000000000, 0.75});
    printf("%c %c%c%c %d %lld %g\n", next(next((struct one){'x'})).a, three.a, three.b, three.c, mixed.small,
           mixed.large, mixed.real);
    struct big big = {{1, 2, 3, 4, 5, 6, 7, 8, 9}};
    big = shifted(big, shifted(big, big));
    printf("%ld %ld %ld\n", big.words[0], big.words[7], big.words[8]);
    list_twice("qid3smi", -1LL << 35, (char)7, 2.5f, three, "text", mixed, -9);
    printf("%d %d\n", old_style(1, 2.5, "A"), choose(1)(2, 3));
}

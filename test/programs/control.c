/* Statements: loops, switches, jumps, short circuits, and the orders that break a careless exit from SSA form. */
#include <setjmp.h>
#include <stdio.h>

static int classify(int n) {
    switch (n) {
    case 0: case 1: return 10;
    case 2: n += 5; /* falls through */
    case 3: return n;
    case 4: break;
    case 5: return 50;
    case 7: return 70;
    case 100 ... 199: return 100;
    case -30000: return -1;
    default: return 0;
    }
    return 4;
}

static void duff(char *to, const char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3: *to++ = *from++;
    case 2: *to++ = *from++;
    case 1: *to++ = *from++;
            } while (--rounds > 0);
    }
}

static int threaded(const unsigned char *code) {
    static void *const steps[] = {&&stop, &&add, &&twice};
    int value = 0;
    goto *steps[*code++];
add: value += 3; goto *steps[*code++];
twice: value *= 2; goto *steps[*code++];
stop: return value;
}

static int rotate(int rounds) {
    int a = 1, b = 2, c = 3, last = 0;
    while (rounds--) {
        last = a;
        a = b, b = c, c = last;
    }
    return a * 1000 + b * 100 + c * 10 + last;
}

static int noisy(int n) { return printf("<%d>", n), n; }

static jmp_buf escape;

static void dive(int depth) {
    if (depth == 5) longjmp(escape, depth);
    if (depth < 9) dive(depth + 1);
    puts("not reached");
}

int main(void) {
    static const int samples[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 99, 100, 199, 200, -30000};
    for (int i = 0; i < 14; i++) printf("%d ", classify(samples[i]));
    char copy[16] = "";
    duff(copy, "eleven long, and more", 11);
    printf("\n%s %d %d %d\n", copy, threaded((const unsigned char[]){1, 2, 1, 2, 0}), rotate(4), rotate(0));
    printf(" %d\n", (noisy(0) && noisy(1)) || (noisy(2) ? noisy(3) : noisy(4)));
    for (int i = 0; i < 5; i++) {
        for (int j = 0; j < 5; j++) {
            if (j == i) continue;
            if (i + j == 6) goto done;
            if (j > 3 && i < 2) break;
            printf("%d%d ", i, j);
        }
    }
done:;
    volatile int tries = 0;
    switch (setjmp(escape)) {
    case 0: tries++, dive(0); break;
    case 5: tries++, longjmp(escape, 0);
    case 1: printf("\nescaped after %d\n", tries);
    }
}

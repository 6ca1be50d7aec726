/* Recursion, long and printf, with nothing that depends on the width of int. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static long factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
static long fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
static unsigned long gcd(unsigned long a, unsigned long b) { return b ? gcd(b, a % b) : a; }
static int ackermann(int m, int n) { return !m ? n + 1 : ackermann(m - 1, n ? ackermann(m, n - 1) : 1); }
static long long power(long long base, int n) { return n ? base * power(base, n - 1) : 1; }

typedef struct Tree { long key; struct Tree *sides[2]; } Tree;

static Tree *insert(Tree *tree, long key) {
    if (tree) tree->sides[key > tree->key] = insert(tree->sides[key > tree->key], key);
    else (tree = calloc(1, sizeof *tree))->key = key;
    return tree;
}

static jmp_buf escape;

static void print_up_to(const Tree *tree, long limit) {
    if (!tree) return;
    print_up_to(tree->sides[0], limit);
    if (tree->key > limit) longjmp(escape, 1);
    printf(" %ld", tree->key);
    print_up_to(tree->sides[1], limit);
}

int main(void) {
    printf("%ld %ld %lu %d\n", factorial(12), fibonacci(17), gcd(4000000000ul, 1234567890ul), ackermann(2, 3));
    printf("%lld %llx\n", power(-7, 21), power(3, 39));
    Tree *tree = NULL;
    for (long i = 1; i < 12; i++) tree = insert(tree, i * 7654321 % 1000003 - 500000);
    if (!setjmp(escape)) print_up_to(tree, 200000);
    printf("\n%08lx %ld %ld %d %d\n", factorial(11) << 5, -factorial(10) >> 7, -fibonacci(16) * 1000 / 37,
           -ackermann(3, 3) / 7, -ackermann(3, 3) % 7);
    return 0;
}

/* What the programs share. With ILLEGAL defined, each has a dependence that forbids its transformation. */
#include <stdio.h>

void kernel() __attribute__((noinline));

/* Keeps a size from being known at compile time. */
static int opaque(int value) {
  volatile int hidden = value;
  return hidden;
}

static void fill(int *p, int count) {
  for (int i = 0; i < count; i++) p[i] = (i << 5 ^ i) & 0x3fff;
}

static void report(const int *p, int count) {
  unsigned hash = 0;
  for (int i = 0; i < count; i++) hash += (hash << 1) + p[i];
  printf("%x\n", hash);
}

#include "check.h"

static int classify(unsigned n) {
  switch (n) {
    case 0: case 1: return 1;
    case 10 ... 12: n++;
    default: return n;
    case 1000 ... 0x90000000: return 2;
    case 0xffffffff: return 3;
  }
}

static int duff(int n) {
  int sum = 0;
  switch (n % 3) {
    do {
      case 0: sum++;
      case 2: sum++;
      case 1: sum++;
    } while ((n -= 3) > 0);
  }
  return sum;
}

static int thread(const char *code) {
  static void *const operations[] = { &&stop, &&step, &&twice };
  int value = 0;
  goto *operations[*code++];
step: value++; goto *operations[*code++];
twice: value *= 2; goto *operations[*code++];
stop: return value;
}

static int trail;
static void note(int *digit) { trail = trail * 10 + *digit; }
static int tidy(void) {
  __attribute__((cleanup(note))) int outer = 1;
  for (int i = 2; i < 4; i++) {
    __attribute__((cleanup(note))) int inner = i;
    if (i == 2) continue;
    return trail;
  }
  return 0;
}

static int started;
__attribute__((constructor(200))) static void second(void) { started = started * 10 + 2; }
__attribute__((constructor(101))) static void first(void) { started = started * 10 + 1; }

int main(void) {
  CHECK(classify(1) == 1 && classify(11) == 12 && classify(13) == 13 && classify(0x80000000) == 2 && classify(-1) == 3);
  CHECK(duff(7) == 7 && duff(9) == 9 && thread("\1\2\1\2") == 6);
  CHECK(tidy() == 2 && trail == 231 && started == 12);
  CHECK(({ __label__ again; int n = 0; again: if (++n < 5) goto again; n; }) == 5);

  int steps = 0;
  do { if (++steps) continue; steps = 9; } while (0);
  do { if (++steps) break; steps = 9; } while (0);
  CHECK(steps == 2);
  return 0;
}

/* Look-ups in two tables, of which the cache holds either but not both. */
#include "report.h"

short b[1024], d[1024];
short map[6000], a[6002], c[6002];

void kernel(int n) {
  for (int i = 0; i < n; i++) {
#ifdef ILLEGAL
    a[i + 1] = b[map[i]] + c[i];
    c[i + 1] = d[map[i]] + a[i];
#else
    a[i] = b[map[i]];
    c[i] = d[map[i]];
#endif
  }
}

int main(void) {
  unsigned seed = 1, hash = 0;
  for (int i = 0; i < 1024; i++) b[i] = i * 3, d[i] = i * 5;
  for (int i = 0; i < 6000; i++) map[i] = (seed = seed * 69069 + 1) >> 22;
  for (int round = 0; round < 8; round++) kernel(opaque(6000));
  for (int i = 0; i < 6000; i++) hash = hash * 3 + a[i] - c[i];
  printf("%x\n", hash);
}

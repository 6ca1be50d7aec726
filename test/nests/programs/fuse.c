/* Two walks over an array that is larger than the cache. */
#include "report.h"

int a[4001];

void kernel(int n, int c) {
  for (int i = 0; i < n; i++) a[i] += c;
  for (int i = 0; i < n; i++)
#ifdef ILLEGAL
    a[i] ^= a[i + 1];
#else
    if (a[i] < 0) a[i] = 0;
#endif
}

int main(void) {
  fill(a, 4001);
  for (int round = 0; round < 8; round++) kernel(opaque(4000), opaque(-1000));
  report(a, 4001);
}

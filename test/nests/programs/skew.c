/* Repeated smoothing of a long array. The distance (1, -1) forbids tiling, until the inner loop is skewed. */
#include "report.h"

int a[4000];

void kernel(void) {
  for (int time = 0; time < 32; time++)
    for (int i = 1; i < 3999; i++)
#ifdef ILLEGAL
      a[i] = (a[i] + a[3999 - i]) >> 1;
#else
      a[i] = (a[i - 1] + a[i + 1]) >> 1;
#endif
}

int main(void) {
  fill(a, 4000);
  kernel();
  report(a, 4000);
}

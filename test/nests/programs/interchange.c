/* Walks down the columns of arrays that are stored by rows. */
#include "report.h"

int a[100][100], b[100][100];

void kernel(int n) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
#ifdef ILLEGAL
      a[i + 1][j] = a[i][j + 1] + b[i][j];
#else
      a[i][j] += b[i][j];
#endif
}

int main(void) {
  fill(*b, 100 * 100);
  for (int round = 0; round < 4; round++) kernel(opaque(99));
  report(*a, 100 * 100);
}

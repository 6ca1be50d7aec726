/* A transposition: in either order of the loops, one array is walked across its rows. */
#include "report.h"

int a[200][202], b[200][202];

void kernel(int n) {
  for (int i = 1; i < n; i++)
    for (int j = 0; j < n; j++)
#ifdef ILLEGAL
      a[i][j] = a[i - 1][j + 1] + b[j][i];
#else
      a[i][j] += b[j][i];
#endif
}

int main(void) {
  fill(*b, 200 * 202);
  for (int round = 0; round < 3; round++) kernel(opaque(200));
  report(*a, 200 * 202);
}

/* The distance (1, -1) forbids interchange, until the inner loop runs backwards. */
#include "report.h"

int a[200][101];

void kernel(int n, int m) {
  for (int j = 1; j < n; j++)
    for (int i = 0; i < m; i++)
#ifdef ILLEGAL
      a[i][j] ^= a[i + 1][j - 1] ^ a[i + 1][j];
#else
      a[i][j] ^= a[i + 1][j - 1];
#endif
}

int main(void) {
  fill(*a, 200 * 101);
  for (int round = 0; round < 4; round++) kernel(opaque(101), opaque(199));
  report(*a, 200 * 101);
}

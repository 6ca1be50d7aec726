/* Fills row[0..n] with the binomial coefficients "n choose i". The row is symmetric, so it works in from both ends. */
void combinations(int n, int *row) {
  row[0] = 1;
  row[n] = 1;
  int ways = 1;
  for (int i = 1; i <= n / 2; i++) {
    ways = ways * (n + 1 - i) / i;
    row[i] = ways;
    row[n - i] = ways;
  }
}

/* Each pass finds something to do here. */
int excess(int *row, int n, int a, int b) {
  int mode = 1, under = 0, total = 0;
  for (int i = 0; i < n; i++) {
    if (mode != 1) mode = 2;      /* sccp */
    if (row[i] > a + b)           /* licm */
      total += row[i] - (a + b);  /* gvn */
    else
      under++;                    /* dce */
  }
  return mode == 1 ? total : under;
}

int main(void) {
  int row[] = {3, 14, 15, 9, 26};
  return excess(row, 5, 4, 6) != 25;
}

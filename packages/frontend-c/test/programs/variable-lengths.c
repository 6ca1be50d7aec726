#include "check.h"

typedef __builtin_va_list va_list;
struct triple { char a, b, c; };

static int trace(int n, int matrix[n][n]) {
  int sum = sizeof *matrix;
  for (int i = 0; i < n; i++) sum += matrix[i][i];
  return sum;
}

static long long mixed(int first, ...) {
  va_list list, copy;
  __builtin_va_start(list, first);
  long long sum = first + __builtin_va_arg(list, long long);
  __builtin_va_copy(copy, list);
  sum += __builtin_va_arg(list, struct triple).c;
  sum += __builtin_va_arg(list, double);
  return sum + __builtin_va_arg(copy, struct triple).a;
}

int main(void) {
  int n = 3;
  int matrix[n][n];
  typedef char row[n++];
  for (int i = 0; i < 9; i++) matrix[i / 3][i % 3] = i;
  CHECK(sizeof matrix == 36 && sizeof(row) == 3 && trace(3, matrix) == 24 && &matrix[2] - matrix == 2);
  CHECK(sizeof(int[n++]) == 16 && n == 5);

  char *place = 0;
  for (int i = 0; i < 4; i++) {
    char scratch[n];
    CHECK(!place || place == scratch);
    place = scratch;
    if (i & 1) continue;
  }

  CHECK(mixed(1, 1LL << 40, (struct triple){ 20, 0, 300 - 256 }, 2.5f) == (1LL << 40) + 67);
  return 0;
}

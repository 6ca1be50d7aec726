/* How long does n take to fall to 1? */
#include <stdio.h>

int collatz(unsigned n) {
  int steps = 0;
  while (n != 1) {
    if (n % 2 == 0)
      n /= 2;
    else
      n = 3 * n + 1;
    steps++;
  }
  return steps;
}

int main(void) {
  printf("27 takes %d steps\n", collatz(27));
  return 0;
}

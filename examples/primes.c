/* The sieve of Eratosthenes. */
#include <stdio.h>

enum { limit = 10000 };

static char composite[limit];

int main(void) {
  int count = 0, largest = 0;
  for (int n = 2; n < limit; n++) {
    if (composite[n]) continue;
    count++;
    largest = n;
    for (int multiple = 2 * n; multiple < limit; multiple += n) composite[multiple] = 1;
  }
  printf("%d primes below %d; the largest is %d\n", count, limit, largest);
  return 0;
}

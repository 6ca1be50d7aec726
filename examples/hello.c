#include <stdio.h>

int main(void) {
  puts("Hello from Passloom!");
  return 0;
}

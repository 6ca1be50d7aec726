/* The remarks say what became of each loop. */
#include <stdio.h>

enum { size = 256 };
typedef unsigned char pixel;
pixel screen[size], sprite[size];

void overlay(pixel *to, pixel *from, int n) {
  for (int i = 0; i < n; i++)
    to[i] |= from[i];
}

static int lit(pixel value) {
  return value >= 128;
}

int main(void) {
  for (int i = 0; i < size; i++) sprite[i] = i;
  overlay(screen, sprite, size);
  int count = 0;
  for (int i = 0; i < size; i++)
    count += lit(screen[i]);
  printf("%d pixels are lit\n", count);
  return 0;
}

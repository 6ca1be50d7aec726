/* The 68000 does its floats in software. */
#include <stdio.h>

int escape(float x0, float y0) {
  float x = 0, y = 0;
  int n = 0;
  for (; n < 9 && x * x + y * y < 4; n++) {
    float next = x * x - y * y + x0;
    y = 2 * x * y + y0;
    x = next;
  }
  return n;
}

int main(void) {
  for (int row = -5; row <= 5; row++) {
    for (int col = -32; col < 12; col++) {
      int n = escape(col / 15.0f, row / 4.5f);
      putchar("  .,:-=+*#"[n]);
    }
    putchar('\n');
  }
  return 0;
}

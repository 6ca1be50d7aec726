#include "check.h"

static total;

main() {
  CHECK(add(0x101, 2.5, "a") == 100);
  CHECK(later(7) == 7 && total == 7);
  return 0;
}

add(small, real, text) char small, *text; float real; {
  register sum = small + real;
  return sum + *text;
}

later(n) { return total += n; }

#include "check.h"

enum colour { red, green = 5, blue };
enum __attribute__((packed)) small { low = -1, high = 100 };

static int calls;
static int count(int value) { calls++; return value; }
static int change(int *x) { *x = 100; return 1; }

int main(void) {
  int seven = 7, minus = -7;
  unsigned one = 1;
  signed char c = 127;
  unsigned char byte = 200;
  long long wide = 1;
  _Bool flag = 256;

  CHECK(minus / 2 == -3 && minus % 2 == -1 && minus >> 1 == -4);
  CHECK((unsigned)minus >> 28 == 15 && !(minus < one));
  CHECK(byte + byte == 400 && (unsigned char)(byte + byte) == 144 && ~byte == -201);
  CHECK((c += 1) == -128 && c-- == -128 && c == 127);
  CHECK((wide << 40) / seven == 157073089682 && (int)(wide << 32) == 0);
  CHECK(flag == 1 && (flag += 2) == 1 && --flag == 0 && --flag == 1);
  CHECK(blue == 6 && sizeof(enum small) == 1 && (enum colour)-1 > 0);
  CHECK('\377' == -1 && '\x41' == 65 && '\e' == 27 && 'AB' == 0x4142 && 0b101 == 5 && 017 == 15);

  CHECK(HAS_TYPE(2147483648, long long) && HAS_TYPE(0x80000000, unsigned) && HAS_TYPE(1ul, unsigned long));
  CHECK(HAS_TYPE(byte << wide, int) && HAS_TYPE(one + wide, long long) && HAS_TYPE(c ? c : byte, int));

  CHECK((count(0) && count(1)) == 0 && (count(2) || count(3)) == 1 && calls == 2);
  CHECK((count(4) ?: count(5)) == 4 && (count(1), calls) == 4 && sizeof count(0) == sizeof(int) && calls == 4);
  seven += change(&seven);
  CHECK(seven == 101);
  return 0;
}

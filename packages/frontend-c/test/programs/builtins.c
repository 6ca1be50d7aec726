#include "check.h"

static int original(int n) { return n + 1; }
int other_name(int) __attribute__((alias("original")));
extern int absent __attribute__((weak));
int renamed __asm__("elsewhere") = 4;
extern int elsewhere;

_Static_assert(__builtin_clz(1) == 31 && __builtin_ctzll(1ull << 40) == 40 && __builtin_popcount(0xf0f) == 8, "");
_Static_assert(__builtin_ffs(8) == 4 && __builtin_parity(7) == 1 && __builtin_clrsb(-2) == 30, "");
_Static_assert(__builtin_bswap32(0x01020304) == 0x04030201 && __builtin_bswap16(0x0102) == 0x0201, "");
_Static_assert(__builtin_types_compatible_p(const int[], int[3]) && !__builtin_types_compatible_p(char, signed char), "");

int main(void) {
  int n = -5;
  __auto_type pointer = &n;
  __typeof__(*pointer) copy;
  char bytes[6] = "abcde";

  CHECK(other_name(1) == 2 && &absent == 0 && elsewhere == 4);
  CHECK(__builtin_abs(n) == 5 && __builtin_strlen("a\0b") == 1 && __builtin_expect(n, 0) == -5);
  CHECK(__builtin_constant_p(3 * 4) && sizeof __builtin_choose_expr(0, 1, bytes) == 6 && sizeof __func__ == 5);
  int settled = 3, changing = 3;
  static const int early = __builtin_constant_p(changing) ? 1 : 2;
  CHECK(__builtin_constant_p(settled + 1) && !__builtin_constant_p(changing) && early == 2 && changing++ == settled);
  CHECK(__builtin_memcpy(&copy, &n, sizeof n) == &copy && copy == -5);
  __builtin_memset(bytes + 1, 0, 3);
  CHECK(bytes[0] == 'a' && bytes[3] == 0 && bytes[4] == 'e');

  CHECK(L"é"[0] == 0xe9 && sizeof "é" == 3 && "\u00e9"[1] == "é"[1] && U'😀' == 0x1f600);
  CHECK(sizeof u"😀" == 6 && u"😀"[1] == 0xde00 && ("a" L"b")[1] == 'b');
  return 0;
}

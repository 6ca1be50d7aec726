/* Each number was read from m68k-linux-gnu-gcc, and then from mips-linux-gnu-gcc. */
#include "check.h"
#define SHAPE(name, m68k_size, m68k_align, mips_size, mips_align) \
  CHECK(sizeof(struct name) == (_Alignof(int) == 2 ? m68k_size : mips_size)); \
  CHECK(_Alignof(struct name) == (_Alignof(int) == 2 ? m68k_align : mips_align))

struct padded { char c; double d; char e; };
struct flags { unsigned a : 3, b : 9; };
struct whole { unsigned a : 16; char c; };
struct straddling { char c; int a : 30, b : 4; };
struct parted { char c; int : 0; char d; };
struct empty {};
#pragma pack(push, 1)
struct tight { char c; int i; };
#pragma pack(pop)
struct raised { char c; int i __attribute__((aligned(16))); };

int main(void) {
  SHAPE(padded, 12, 2, 24, 8);
  SHAPE(flags, 2, 1, 4, 4);
  SHAPE(whole, 4, 2, 4, 4);
  SHAPE(straddling, 6, 1, 12, 4);
  SHAPE(parted, 4, 2, 5, 1);
  SHAPE(empty, 0, 1, 0, 1);
  SHAPE(tight, 5, 1, 5, 1);
  SHAPE(raised, 32, 16, 32, 16);
  return 0;
}

/* The CRC of XMODEM. Compare O0, O2 and Os. */
#include <stdio.h>

unsigned short crc16(const char *text) {
  unsigned short crc = 0;
  while (*text) {
    crc ^= (unsigned short)*text++ << 8;
    for (int bit = 0; bit < 8; bit++)
      crc = crc & 0x8000 ? crc << 1 ^ 0x1021
                         : crc << 1;
  }
  return crc;
}

int main(void) {
  printf("%04X\n", crc16("123456789"));
  return 0;
}

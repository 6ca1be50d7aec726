/* An HDLC decoder as one would first write it, a bit at a time. With TABLE, its CRC takes a byte at a time. */
static unsigned char frame[2048];
static unsigned short table[256];

static unsigned short add_bits(unsigned short crc, unsigned char byte) {
    crc ^= byte;
    for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0x8408 : crc >> 1;
    return crc;
}

void prepare(void) {
    for (int byte = 0; byte < 256; byte++) table[byte] = add_bits(0, byte);
}

/* Gives the number of good frames. */
unsigned count_frames(const unsigned char *line, unsigned size) {
    unsigned frames = 0, length = 0, ones = 0, bits = 0;
    unsigned short crc = 0xffff;
    unsigned char byte = 0;
    int is_open = 0;
    while (size--) {
        unsigned rest = *line++;
        for (int position = 0; position < 8; position++, rest >>= 1) {
            if (rest & 1) {
                if (++ones > 6) is_open = 0;
                if (ones > 5) continue;
                byte = byte >> 1 | 0x80;
            } else if (ones < 5) {
                ones = 0;
                byte >>= 1;
            } else {
                if (ones == 6) {
                    frames += is_open && bits == 6 && length > 2 && crc == 0xf0b8;
                    is_open = 1, length = bits = 0, crc = 0xffff;
                }
                ones = 0;
                continue;
            }
            if (++bits < 8) continue;
            bits = 0;
            if (length == sizeof frame) is_open = 0;
            else frame[length++] = byte;
#ifdef TABLE
            crc = crc >> 8 ^ table[(crc ^ byte) & 0xff];
#else
            crc = add_bits(crc, byte);
#endif
        }
    }
    return frames;
}

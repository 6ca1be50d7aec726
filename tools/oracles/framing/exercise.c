/*
 * Drives a framer whose prefix is `p`. It encodes seeded frames in pieces, with damage, noise and an endless frame among
 * them, and decodes the line in other pieces. It prints the line, the frames that arrive, and the counts.
 */
#include <stdio.h>
#include "p.h"

#ifndef ROUNDS
#define ROUNDS 60
#endif
#define MOST 48

static struct p_encoder encoder;
static struct {
    struct p_decoder decoder;
    unsigned short fence;
} guarded;
static unsigned char frame[MOST], line[P_ENCODED_SIZE(MOST)];
static unsigned short seed = 1;

static unsigned next(unsigned mask) {
    seed ^= (seed << 7) & 0xffff;
    seed ^= seed >> 9;
    seed ^= (seed << 8) & 0xffff;
    return seed & mask;
}

static void show(int tag, const unsigned char *bytes, unsigned count) {
    putchar(tag);
    while (count--) {
        putchar("0123456789abcdef"[*bytes >> 4]);
        putchar("0123456789abcdef"[*bytes++ & 15]);
    }
    putchar('\n');
}

static void pass(unsigned count) {
    struct p_decoder *decoder = &guarded.decoder;
    show('L', line, count);
    for (unsigned at = 0; at < count;) {
        unsigned size = 1 + next(15);
        at += p_decode(decoder, line + at, size < count - at ? size : count - at);
        if (!decoder->ready) continue;
        show('F', decoder->frame, decoder->length);
        show('D', decoder->frame + decoder->fields.data_start, decoder->fields.data_length);
    }
}

static void send(unsigned round) {
    static const unsigned char awkward[8] = {0xff, 0xff, 0x7e, 0x7d, 0x10, 0x16, 0x02, 0x83};
    unsigned length = 6 + next(31), half = length / 2, count;
    for (unsigned at = 0; at < length; at++) frame[at] = next(1) ? awkward[next(7)] : next(255);
    /* A start and an end that every shipped header accepts. */
    frame[0] = 0x10;
    frame[1] = round & 1 ? 0x02 : 0x61;
    frame[length - 1] = 0x03;
    count = p_encode(&encoder, frame, half, line);
    count += p_encode(&encoder, frame + half, length - half, line + count);
    count += (round & 15) == 9 ? p_encode_abort(&encoder, line + count) : p_encode_end(&encoder, line + count);
    if ((round & 7) == 6) line[half + 4] ^= 1 << next(7);
    pass(count);
}

int main(void) {
    unsigned count;
    p_encoder_init(&encoder);
    p_decoder_init(&guarded.decoder);
    guarded.fence = 0x1234;
    for (unsigned round = 0; round < ROUNDS; round++) {
        send(round);
        if (round == 20) {
            for (count = 0; count <= P_LONGEST + MOST; count += MOST) pass(p_encode(&encoder, frame, MOST, line));
            pass(p_encode_end(&encoder, line));
        }
        if ((round & 15) != 4) continue;
        for (count = 0; count < 64; count++) line[count] = next(255);
        pass(count);
        for (count = 0; count < 4;) count += p_encode_idle(&encoder, line + count);
        pass(count);
    }
    p_decode_end(&guarded.decoder);
    for (count = 0; count <= P_DROP_BAD_HEADER; count++) frame[count] = guarded.decoder.dropped[count] & 255;
    show('C', frame, count);
    return guarded.fence != 0x1234;
}

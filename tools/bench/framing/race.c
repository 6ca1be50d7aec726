/* Times the generated C against libosmocore, turn about, and prints the best nanoseconds a byte of each. */
#include <osmocom/core/isdnhdlc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include "hdlc.h"

enum { FRAMES = 4000, LENGTH = 260, ROUNDS = 9 };

static uint8_t frames[FRAMES][LENGTH], line[FRAMES * HDLC_ENCODED_SIZE(LENGTH)], received[LENGTH + 2];
static int size;

static int our_encode(void) {
    struct hdlc_encoder encoder;
    hdlc_encoder_init(&encoder);
    size = 0;
    for (int i = 0; i < FRAMES; i++) {
        size += hdlc_encode(&encoder, frames[i], LENGTH, line + size);
        size += hdlc_encode_end(&encoder, line + size);
    }
    size += hdlc_encode_idle(&encoder, line + size);
    return FRAMES;
}

/* It fills its room with flags, so it is given little more than random data needs. */
static int their_encode(void) {
    static uint8_t out[LENGTH + 24];
    struct osmo_isdnhdlc_vars state;
    int used, whole = 0;
    osmo_isdnhdlc_out_init(&state, 0);
    for (int i = 0; i < FRAMES; i++) {
        osmo_isdnhdlc_encode(&state, frames[i], LENGTH, &used, out, sizeof out);
        whole += used == LENGTH;
    }
    return whole;
}

static int our_decode(void) {
    static struct hdlc_decoder decoder;
    hdlc_decoder_init(&decoder);
    for (int at = 0; at < size;) at += hdlc_decode(&decoder, line + at, size - at);
    return decoder.frames;
}

static int their_decode(void) {
    struct osmo_isdnhdlc_vars state;
    int used, good = 0;
    osmo_isdnhdlc_rcv_init(&state, 0);
    for (int at = 0; at < size; at += used) {
        good += osmo_isdnhdlc_decode(&state, line + at, size - at, &used, received, sizeof received) == LENGTH;
    }
    return good;
}

int main(void) {
    int (*const runners[4])(void) = {our_encode, their_encode, our_decode, their_decode};
    double best[4] = {1e9, 1e9, 1e9, 1e9};
    for (int i = 0; i < FRAMES * LENGTH; i++) frames[i / LENGTH][i % LENGTH] = rand() >> 8;
    for (int turn = 0; turn < 4 * ROUNDS; turn++) {
        clock_t start = clock();
        if (runners[turn % 4]() != FRAMES) return 1;
        double time = (clock() - start) * (1e9 / CLOCKS_PER_SEC) / (FRAMES * LENGTH);
        if (time < best[turn % 4]) best[turn % 4] = time;
    }
    printf("%f %f %f %f\n", best[0], best[1], best[2], best[3]);
    return 0;
}

/* Adaptive differential coding of sound, four bits a sample: a state in memory, clamps and bit tests. */
#include <bench.h>

enum { SAMPLES = 3000, STEPS = 80 };
struct state { int predicted; signed char index; };

static short step_size[STEPS], sound[SAMPLES], heard[SAMPLES];
static unsigned char packed[SAMPLES / 2];
static const signed char adjustment[8] = {-1, -1, -1, -1, 2, 4, 6, 8};

static int clamp(int value, int least, int most) { return value < least ? least : value > most ? most : value; }

static void advance(struct state *s, unsigned code) {
    int step = step_size[s->index], change = step >> 3;
    if (code & 4) change += step;
    if (code & 2) change += step >> 1;
    if (code & 1) change += step >> 2;
    s->predicted = clamp(code & 8 ? s->predicted - change : s->predicted + change, -32768, 32767);
    s->index = clamp(s->index + adjustment[code & 7], 0, STEPS - 1);
}

void encode(struct state *s, const short *in, unsigned char *out, int count) {
    for (int i = 0; i < count; i++) {
        int difference = in[i] - s->predicted, step = step_size[s->index];
        unsigned code = difference < 0 ? 8 : 0;
        if (code) difference = -difference;
        for (unsigned bit = 4; bit; bit >>= 1, step >>= 1)
            if (difference >= step) code |= bit, difference -= step;
        advance(s, code);
        if (i & 1) *out++ |= code;
        else *out = code << 4;
    }
}

void decode(struct state *s, const unsigned char *in, short *out, int count) {
    for (int i = 0; i < count; i++) {
        advance(s, i & 1 ? in[i >> 1] & 15 : in[i >> 1] >> 4);
        out[i] = s->predicted;
    }
}

unsigned benchmark(void) {
    struct state sender = {0}, receiver = {0};
    unsigned sum = 0;
    for (int i = 0, size = 7; i < STEPS; i++, size += size / 11 + 1) step_size[i] = size;
    for (int i = 0, level = 0, speed = 900; i < SAMPLES; i++) {
        level += speed -= level >> 6;
        sound[i] = level + (next_random() & 255);
    }
    for (int round = 0; round < 3; round++) {
        encode(&sender, sound, packed, SAMPLES);
        decode(&receiver, packed, heard, SAMPLES);
        for (int i = 0; i < SAMPLES; i += 50) sum = mix(sum, heard[i]);
    }
    return sum;
}

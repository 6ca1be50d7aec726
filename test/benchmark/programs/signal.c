/* Signal processing in 16-bit fixed point: a Fourier transform, a recursive filter and a four-voice mixer. */
#include <bench.h>

enum { BITS = 8, SIZE = 1 << BITS };
struct complex { short re, im; };
struct biquad { short b0, b1, b2, a1, a2, x1, x2, y1, y2; };
struct voice { const signed char *wave; unsigned long position, step; unsigned char volume; };

static short sine[SIZE], samples[SIZE];
static signed char wave[SIZE];
static struct complex bins[SIZE];

static short times(short a, short b) { return (long)a * b >> 15; }

void transform(struct complex *x, int count) {
    for (int i = 1, j = 0; i < count; i++) {
        int bit = count >> 1;
        for (; j & bit; bit >>= 1) j ^= bit;
        j |= bit;
        if (i < j) {
            struct complex t = x[i];
            x[i] = x[j];
            x[j] = t;
        }
    }
    for (int half = 1, shift = BITS - 1; half < count; half *= 2, shift--)
        for (int k = 0; k < half; k++) {
            short c = sine[(k << shift) + SIZE / 4], s = -sine[k << shift];
            for (int i = k; i < count; i += 2 * half) {
                struct complex *p = &x[i], *q = &x[i + half];
                short re = times(c, q->re) - times(s, q->im), im = times(c, q->im) + times(s, q->re);
                q->re = (p->re - re) >> 1;
                q->im = (p->im - im) >> 1;
                p->re = (p->re + re) >> 1;
                p->im = (p->im + im) >> 1;
            }
        }
}

void filter(struct biquad *f, short *data, unsigned short count) {
    while (count--) {
        long sum = f->b0 * *data + f->b1 * f->x1 + f->b2 * f->x2 - f->a1 * f->y1 - f->a2 * f->y2;
        sum >>= 14;
        f->x2 = f->x1, f->x1 = *data, f->y2 = f->y1;
        *data++ = f->y1 = sum > 32767 ? 32767 : sum < -32768 ? -32768 : sum;
    }
}

void mix_voices(struct voice *voices, int count, short *out, int length) {
    for (int i = 0; i < length; i++) out[i] = 0;
    for (struct voice *v = voices; v < voices + count; v++)
        for (int i = 0; i < length; i++) {
            out[i] += v->wave[v->position >> 16 & (SIZE - 1)] * v->volume;
            v->position += v->step;
        }
}

unsigned short square_root(unsigned long n) {
    unsigned long root = 0;
    for (unsigned long bit = 1ul << 30; bit; bit >>= 2) {
        if (n >= root + bit) n -= root + bit, root += 2 * bit;
        root >>= 1;
    }
    return root;
}

unsigned benchmark(void) {
    struct biquad low_pass = {1105, 2210, 1105, -18727, 6763};
    struct voice voices[4];
    unsigned sum = 0;
    for (int i = 0; i < SIZE / 2; i++) {
        sine[i] = i * (SIZE / 2 - i) * 7;
        sine[i + SIZE / 2] = -sine[i];
    }
    for (int i = 0; i < SIZE; i++) wave[i] = sine[i] / 512 + sine[i * 3 % SIZE] / 1024;
    for (int i = 0; i < 4; i++) voices[i] = (struct voice){wave, 0, next_random() >> 12, 20 + 9 * i};
    for (int frame = 0; frame < 10; frame++) {
        mix_voices(voices, 4, samples, SIZE);
        filter(&low_pass, samples, SIZE);
        for (int i = 0; i < SIZE; i++) bins[i] = (struct complex){samples[i], 0};
        transform(bins, SIZE);
        for (int i = 0; i < SIZE / 4; i++) sum = mix(sum, square_root(bins[i].re * bins[i].re + bins[i].im * bins[i].im));
    }
    return sum;
}

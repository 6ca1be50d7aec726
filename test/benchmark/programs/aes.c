/* AES-128 a byte at a time, chaining blocks: table look-ups and small fixed loops. */
#include <bench.h>
#include <stdint.h>

typedef struct { uint8_t round_keys[176], chain[16]; } cipher;
static uint8_t substitute[256], message[2048];

static uint8_t twice(uint8_t x) { return x << 1 ^ (x & 0x80 ? 0x1b : 0); }
static uint8_t rotate(uint8_t x, int by) { return x << by | x >> (8 - by); }

void make_table(void) {
    uint8_t powers[255], x = 1;
    for (int i = 0; i < 255; i++, x ^= twice(x)) powers[i] = x;
    substitute[0] = 0x63;
    for (int i = 0; i < 255; i++) {
        uint8_t inverse = powers[(255 - i) % 255];
        substitute[powers[i]] = inverse ^ rotate(inverse, 1) ^ rotate(inverse, 2) ^ rotate(inverse, 3) ^ rotate(inverse, 4) ^ 0x63;
    }
}

void expand_key(cipher *c, const uint8_t *key) {
    uint8_t *w = c->round_keys, constant = 1;
    for (int i = 0; i < 16; i++) w[i] = key[i];
    for (int i = 16; i < 176; i++) {
        uint8_t byte = i % 16 < 4 ? substitute[w[(i & ~3) - 4 + (i + 1) % 4]] : w[i - 4];
        if (i % 16 == 0) byte ^= constant, constant = twice(constant);
        w[i] = w[i - 16] ^ byte;
    }
}

static void mix_columns(uint8_t *state) {
    for (uint8_t *c = state; c < state + 16; c += 4) {
        uint8_t first = c[0], all = c[0] ^ c[1] ^ c[2] ^ c[3];
        c[0] ^= all ^ twice(c[0] ^ c[1]);
        c[1] ^= all ^ twice(c[1] ^ c[2]);
        c[2] ^= all ^ twice(c[2] ^ c[3]);
        c[3] ^= all ^ twice(c[3] ^ first);
    }
}

void encrypt_block(cipher *c, uint8_t *block) {
    uint8_t state[16];
    for (int i = 0; i < 16; i++) block[i] ^= c->chain[i] ^ c->round_keys[i];
    for (int round = 1; round <= 10; round++) {
        for (int i = 0; i < 16; i++) state[i] = substitute[block[i * 5 & 15]];
        if (round < 10) mix_columns(state);
        for (int i = 0; i < 16; i++) block[i] = state[i] ^ c->round_keys[round * 16 + i];
    }
    for (int i = 0; i < 16; i++) c->chain[i] = block[i];
}

unsigned benchmark(void) {
    static cipher c;
    make_table();
    fill_text((char *)message, sizeof message);
    expand_key(&c, message + 100);
    for (int pass = 0; pass < 2; pass++)
        for (size_t at = 0; at < sizeof message; at += 16) encrypt_block(&c, message + at);
    return mix_bytes(0, message, sizeof message);
}

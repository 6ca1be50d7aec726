#include "decimal.h"

/* Multiplies by 2 to the `shift`, which is at most DECIMAL_STEP, and adds `carry` in the last digit's place. */
static void shift_left(Decimal *d, int shift, uint32_t carry) {
    unsigned char *end = d->digits + d->count + DECIMAL_GROWTH, *first = end;
    for (int i = d->count; i > 0 || carry; i--) {
        uint32_t sum = carry + (i > 0 ? (uint32_t)d->digits[i - 1] << shift : 0);
        carry = sum / 10;
        *--first = sum - carry * 10;
    }
    d->point += end - first - d->count;
    for (d->count = 0; first != end; first++) append_digit(d, *first);
}

static void shift_right(Decimal *d, int shift) {
    int read = 0, count = d->count;
    uint32_t rest = 0;
    while (!(rest >> shift)) rest = rest * 10 + digit_at(d, read++);
    d->point -= read - 1;
    for (d->count = 0; rest || read < count; read++) {
        append_digit(d, rest >> shift);
        rest = (rest & (((uint32_t)1 << shift) - 1)) * 10 + (read < count ? d->digits[read] : 0);
    }
}

void __scale_decimal(Decimal *d, int exponent) {
    while (exponent && d->count) {
        int step = exponent > DECIMAL_STEP ? DECIMAL_STEP : exponent < -DECIMAL_STEP ? -DECIMAL_STEP : exponent;
        if (step > 0) shift_left(d, step, 0);
        else shift_right(d, -step);
        drop_trailing_zeros(d);
        exponent -= step;
    }
}

void __decimal_from_integer(Decimal *d, uint64_t n) {
    d->count = d->point = d->inexact = 0;
    for (int done = 0; done < 64; done += 16, n <<= 16) shift_left(d, 16, n >> 48);
    drop_trailing_zeros(d);
}

void __round_decimal(Decimal *d, int count) {
    if (count >= d->count) return;
    int next = digit_at(d, count);
    bool up = next > 5 || (next == 5 && (count + 1 < d->count || digit_at(d, count - 1) & 1));
    d->count = count < 0 ? 0 : count;
    if (!up) {
        drop_trailing_zeros(d);
        return;
    }
    while (d->count && d->digits[d->count - 1] == 9) d->count--;
    if (d->count) d->digits[d->count - 1]++;
    else d->point++, append_digit(d, 1);
}

/* Long numbers in 16-bit digits: multiply, reduce by shifting and subtracting, and print in decimal. */
#include <bench.h>
#include <stdint.h>

enum { ROOM = 130 };
typedef struct { int length; uint16_t digit[ROOM]; } number;

static void trim(number *n) {
    while (n->length && !n->digit[n->length - 1]) n->length--;
}

int compare(const number *a, const number *b) {
    if (a->length != b->length) return a->length - b->length;
    for (int i = a->length; i--;)
        if (a->digit[i] != b->digit[i]) return a->digit[i] < b->digit[i] ? -1 : 1;
    return 0;
}

void subtract(number *a, const number *b) {
    int32_t borrow = 0;
    for (int i = 0; i < a->length; i++) {
        borrow += a->digit[i] - (i < b->length ? b->digit[i] : 0);
        a->digit[i] = borrow;
        borrow >>= 16;
    }
    trim(a);
}

void scale(number *n, uint16_t factor, uint16_t addend) {
    uint32_t carry = addend;
    for (int i = 0; i < n->length; i++, carry >>= 16) n->digit[i] = carry += (uint32_t)n->digit[i] * factor;
    if (carry) n->digit[n->length++] = carry;
}

uint16_t divide(number *n, uint16_t divisor) {
    uint32_t rest = 0;
    for (int i = n->length - 1; i >= 0; i--) {
        rest = rest << 16 | n->digit[i];
        n->digit[i] = rest / divisor;
        rest %= divisor;
    }
    trim(n);
    return rest;
}

void multiply(number *product, const number *a, const number *b) {
    product->length = a->length + b->length;
    for (int i = 0; i < product->length; i++) product->digit[i] = 0;
    for (int i = 0; i < a->length; i++) {
        uint32_t carry = 0;
        for (int j = 0; j < b->length; j++, carry >>= 16)
            product->digit[i + j] = carry += (uint32_t)a->digit[i] * b->digit[j] + product->digit[i + j];
        product->digit[i + b->length] = carry;
    }
    trim(product);
}

void reduce(number *rest, const number *n, const number *modulus) {
    rest->length = 0;
    for (int bit = n->length * 16 - 1; bit >= 0; bit--) {
        scale(rest, 2, n->digit[bit / 16] >> bit % 16 & 1);
        if (compare(rest, modulus) >= 0) subtract(rest, modulus);
    }
}

unsigned benchmark(void) {
    static number factorial = {1, {1}}, square, modulus, power = {1, {3}};
    unsigned sum = 0;
    for (int i = 2; i <= 160; i++) scale(&factorial, i, 0);
    for (int i = 0; i < 4; i++) multiply(&square, &factorial, &factorial);
    while (square.length) sum = mix(sum, divide(&square, 10000));
    while (modulus.length < 8) modulus.digit[modulus.length++] = next_random() | 1;
    for (int i = 0; i < 20; i++) {
        multiply(&square, &power, &power);
        reduce(&power, &square, &modulus);
        sum = mix(sum, power.digit[0]);
    }
    return sum;
}

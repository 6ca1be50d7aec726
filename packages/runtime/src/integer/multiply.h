/* Multiplication by shifting and adding, for a machine with no instruction for it. Define Unsigned first. */
static inline Unsigned multiply(Unsigned a, Unsigned b) {
    Unsigned product = 0, small = a < b ? a : b, large = a < b ? b : a;
    for (; small; small >>= 1, large <<= 1)
        if (small & 1) product += large;
    return product;
}

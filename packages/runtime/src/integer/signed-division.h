/* Signed division in terms of unsigned. Define Unsigned, Signed and divide first. */
static inline Unsigned magnitude(Signed n) { return n < 0 ? -(Unsigned)n : (Unsigned)n; }

static inline Unsigned unsigned_quotient(Unsigned a, Unsigned b) {
    Unsigned remainder;
    return divide(a, b, &remainder);
}

static inline Unsigned unsigned_remainder(Unsigned a, Unsigned b) {
    Unsigned remainder;
    divide(a, b, &remainder);
    return remainder;
}

static inline Signed signed_quotient(Signed a, Signed b) {
    Unsigned quotient = unsigned_quotient(magnitude(a), magnitude(b));
    return (a ^ b) < 0 ? -quotient : quotient;
}

static inline Signed signed_remainder(Signed a, Signed b) {
    Unsigned remainder = unsigned_remainder(magnitude(a), magnitude(b));
    return a < 0 ? -remainder : remainder;
}

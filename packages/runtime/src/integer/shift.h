/* Shifts by a variable count, made from shifts of halves. Define Whole, Half, SignedHalf and HALF_BITS first. */
static inline Whole join(Half high, Half low) { return (Whole)high << HALF_BITS | low; }

static inline Whole shift_left(Whole value, int count) {
    Half high = value >> HALF_BITS, low = value;
    if (count >= HALF_BITS) return join(low << (count - HALF_BITS), 0);
    return count ? join(high << count | low >> (HALF_BITS - count), low << count) : value;
}

static inline Whole shift_right(Whole value, int count) {
    Half high = value >> HALF_BITS, low = value;
    if (count >= HALF_BITS) return high >> (count - HALF_BITS);
    return count ? join(high >> count, low >> count | high << (HALF_BITS - count)) : value;
}

static inline Whole shift_right_signed(Whole value, int count) {
    SignedHalf high = value >> HALF_BITS;
    Half low = value;
    if (count >= HALF_BITS) return join(high >> (HALF_BITS - 1), high >> (count - HALF_BITS));
    return count ? join(high >> count, low >> count | (Half)high << (HALF_BITS - count)) : value;
}

/* printf's a, e, f and g: exact to the last digit, and without floating arithmetic. */
#include "../print/print.h"
#include "decimal.h"
#include "parts.h"
#include <math.h>

enum { EXPONENT_ROOM = 6 };

/* Writes a letter, a sign and at least `least` digits. Returns their length. */
static int spell_exponent(char *text, char letter, int exponent, int least) {
    unsigned magnitude = exponent < 0 ? -exponent : exponent;
    int digits = magnitude >= 1000 ? 4 : magnitude >= 100 ? 3 : magnitude >= 10 ? 2 : least;
    text[0] = letter;
    text[1] = exponent < 0 ? '-' : '+';
    for (int i = digits; i; i--, magnitude /= 10) text[i + 1] = '0' + magnitude % 10;
    return digits + 2;
}

/* Prints the digits with the point after the first `point` of them, then the exponent's text. */
static void print_digits(Writer *out, const Field *field, char sign, const Decimal *d, int point, const char *exponent,
                         int exponent_length) {
    const char *prefix = field->letter == 'a' ? "0x" : field->letter == 'A' ? "0X" : "";
    int whole = point > 0 ? point : 1;
    bool has_point = field->precision || field->flags & ALTERNATE;
    int padding = __open_field(out, field, sign, prefix, whole + has_point + field->precision + exponent_length);
    for (int place = -whole; place < field->precision; place++) {
        __put(out, digits_of(field) + digit_at(d, point + place), 1);
        if (place == -1 && has_point) __put(out, ".", 1);
    }
    __put(out, exponent, exponent_length);
    __repeat(out, ' ', padding);
}

static void print_hexadecimal(Writer *out, Field *field, char sign, uint64_t significand, int exponent) {
    enum { PLACES = 15 };
    significand >>= 3;
    if (field->precision >= 0 && field->precision < PLACES) {
        uint64_t unit = (uint64_t)1 << 4 * (PLACES - field->precision);
        significand = (significand + unit / 2 - !(significand & unit)) & -unit;
    }
    Decimal d;
    for (d.count = 0; significand; significand <<= 4) append_digit(&d, significand >> 60);
    if (field->precision < 0) field->precision = d.count ? d.count - 1 : 0;
    char text[EXPONENT_ROOM];
    int length = spell_exponent(text, field->letter + 'p' - 'a', d.count ? exponent + 63 : 0, 1);
    print_digits(out, field, sign, &d, 1, text, length);
}

static void print_decimal(Writer *out, Field *field, char sign, Decimal *d) {
    int style = lower_case(field->letter);
    if (field->precision < 0) field->precision = 6;
    if (style == 'g' && field->precision) field->precision--;
    __round_decimal(d, field->precision + (style == 'f' ? d->point : 1));
    if (!d->count) d->point = 1;
    if (style == 'g') {
        style = d->point > -4 && d->point <= field->precision + 1 ? 'f' : 'e';
        int shown = field->flags & ALTERNATE ? field->precision + 1 : d->count, whole = style == 'f' ? d->point : 1;
        field->precision = shown > whole ? shown - whole : 0;
    }
    char text[EXPONENT_ROOM];
    int length = style == 'e' ? spell_exponent(text, is_upper(field->letter) ? 'E' : 'e', d->point - 1, 2) : 0;
    print_digits(out, field, sign, d, style == 'e' ? 1 : d->point, text, length);
}

/* Weak, so that a program that prints no float can leave all this out by defining an empty one. */
WEAK void __print_float(Writer *out, Field *field, double x) {
    char sign = sign_of(field, signbit(x));
    int kind = fpclassify(x), exponent = 0;
    if (kind == FP_NAN || kind == FP_INFINITE) {
        static const char names[2][2][4] = {{"inf", "INF"}, {"nan", "NAN"}};
        field->flags &= ~ZEROS;
        int padding = __open_field(out, field, sign, "", 3);
        __put(out, names[kind == FP_NAN][is_upper(field->letter)], 3);
        __repeat(out, ' ', padding);
        return;
    }
    uint64_t significand = kind == FP_ZERO ? 0 : __decompose_double(x, &exponent);
    if (lower_case(field->letter) == 'a') {
        print_hexadecimal(out, field, sign, significand, exponent);
        return;
    }
    Decimal d;
    __decimal_from_integer(&d, significand);
    __scale_decimal(&d, exponent);
    print_decimal(out, field, sign, &d);
}

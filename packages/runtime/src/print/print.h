/* What the printf family writes to, and how a conversion is laid out. */
#pragma once
#include "../internal/length.h"
#include <stdarg.h>

typedef struct Writer {
    void (*put)(struct Writer *, const char *text, size_t length);
    void *destination;
    size_t room;
    /* Characters so far, whether or not they fitted. */
    size_t count;
    bool failed;
} Writer;

enum { LEFT = 1, PLUS = 2, SPACE = 4, ALTERNATE = 8, ZEROS = 16 };

typedef struct {
    unsigned flags;
    int width;
    /* Negative where none is given. */
    int precision;
    char letter;
} Field;

int __print(Writer *, const char *format, va_list);
void __put(Writer *, const char *text, size_t length);
void __repeat(Writer *, char, int count);
/* Writes all that comes before a body of this length: padding, sign and prefix. Returns the padding that follows it. */
int __open_field(Writer *, const Field *, char sign, const char *prefix, int length);
#ifdef __SIZEOF_DOUBLE__
void __print_float(Writer *, Field *, double);
#endif

static inline char sign_of(const Field *field, bool negative) {
    return negative ? '-' : field->flags & PLUS ? '+' : field->flags & SPACE ? ' ' : '\0';
}

static inline const char *digits_of(const Field *field) {
    return is_upper(field->letter) ? "0123456789ABCDEF" : "0123456789abcdef";
}

/* Text that is read with one character of look-ahead. The strto functions and scanf parse numbers from it. */
#pragma once
#include "../internal/library.h"
#include <stdarg.h>
#include <stdio.h>

typedef struct Reader {
    /* Returns the character at `position` or EOF, and leaves it unread. */
    int (*look)(struct Reader *);
    /* Moves past that character. Null where counting is enough. */
    void (*skip)(struct Reader *);
    void *source;
    size_t position;
    /* Characters from here on read as EOF. */
    size_t limit;
    /* The end of the longest text so far that is a whole number, or 0 if there is none. */
    size_t accepted;
} Reader;

static inline int peek(Reader *in) { return in->position < in->limit ? in->look(in) : EOF; }

static inline void advance(Reader *in) {
    if (in->skip) in->skip(in);
    in->position++;
}

static inline void accept(Reader *in) { in->accepted = in->position; }
static inline bool is_whole(const Reader *in) { return in->accepted && in->accepted == in->position; }

void __read_string(Reader *, const char *text);
void __skip_space(Reader *);
/* Moves past a character, given in lower case, if it is next in either case. */
bool __take(Reader *, int wanted);
/* Moves past a sign, if there is one, and tells whether it was a minus. */
bool __take_sign(Reader *);

typedef struct {
    uintmax_t magnitude;
    bool negative, overflowed;
} Integer;

void __read_integer(Reader *, int base, Integer *);

int __scan(Reader *, const char *format, va_list);

#ifdef __SIZEOF_DOUBLE__
float __read_float(Reader *);
double __read_double(Reader *);
#endif

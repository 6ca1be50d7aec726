/* Multibyte text is UTF-8, as the compiler's literals are. */
#include "../internal/library.h"
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define INVALID ((size_t)-1)
#define INCOMPLETE ((size_t)-2)

static size_t invalid(void) {
    errno = EILSEQ;
    return INVALID;
}

/* The units that a character takes, or 0 if it is none. */
static unsigned encoded_length(unsigned long code) {
    if (code > 0x10ffff || code > WCHAR_MAX || (code >= 0xd800 && code < 0xe000)) return 0;
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

static bool take_unit(mbstate_t *state, unsigned unit) {
    if (state->__missing) {
        state->__code = state->__code << 6 | (unit & 0x3f);
        state->__missing--;
        return unit >> 6 == 2;
    }
    state->__length = unit < 0x80 ? 1 : unit < 0xe0 ? 2 : unit < 0xf0 ? 3 : 4;
    state->__missing = state->__length - 1;
    state->__code = state->__missing ? unit & (0x7f >> state->__length) : unit;
    return unit < 0x80 || (unit >= 0xc2 && unit <= 0xf4);
}

WEAK size_t mbrtowc(wchar_t *to, const char *text, size_t limit, mbstate_t *state) {
    static mbstate_t own;
    if (!state) state = &own;
    if (!text) to = NULL, text = "", limit = 1;
    for (size_t used = 0; used < limit;) {
        if (!take_unit(state, (unsigned char)text[used++])) {
            state->__missing = 0;
            return invalid();
        }
        if (state->__missing) continue;
        if (encoded_length(state->__code) != state->__length) return invalid();
        if (to) *to = state->__code;
        return state->__code ? used : 0;
    }
    return INCOMPLETE;
}

WEAK size_t wcrtomb(char *to, wchar_t character, mbstate_t *state) {
    static const unsigned char marks[] = {0, 0, 0xc0, 0xe0, 0xf0};
    (void)state;
    if (!to) return 1;
    unsigned long code = character;
    unsigned length = encoded_length(code);
    if (!length) return invalid();
    for (unsigned i = length - 1; i; i--, code >>= 6) to[i] = 0x80 | (code & 0x3f);
    to[0] = marks[length] | code;
    return length;
}

WEAK size_t mbrlen(const char *text, size_t limit, mbstate_t *state) { return mbrtowc(NULL, text, limit, state); }
WEAK int mbsinit(const mbstate_t *state) { return !state || !state->__missing; }
WEAK wint_t btowc(int c) { return (unsigned)c < 0x80 ? (wint_t)c : WEOF; }
WEAK int wctob(wint_t c) { return (unsigned long)c < 0x80 ? (int)c : EOF; }

WEAK int mbtowc(wchar_t *to, const char *text, size_t limit) {
    mbstate_t state = {0};
    size_t used = mbrtowc(to, text, limit, &state);
    return used == INCOMPLETE ? invalid() : used;
}

WEAK int mblen(const char *text, size_t limit) { return mbtowc(NULL, text, limit); }
WEAK int wctomb(char *to, wchar_t character) { return to ? (int)wcrtomb(to, character, NULL) : 0; }

WEAK size_t mbstowcs(wchar_t *to, const char *text, size_t limit) {
    size_t count = 0;
    for (; !to || count < limit; count++) {
        int used = mbtowc(to ? to + count : NULL, text, MB_LEN_MAX);
        if (used < 0) return INVALID;
        if (!used) break;
        text += used;
    }
    return count;
}

WEAK size_t wcstombs(char *to, const wchar_t *text, size_t limit) {
    for (size_t count = 0;; text++) {
        char units[MB_LEN_MAX];
        size_t length = wcrtomb(units, *text, NULL);
        if (length == INVALID) return INVALID;
        if (to && length > limit - count) return count;
        if (to) memcpy(to + count, units, length);
        if (!*text) return count;
        count += length;
    }
}

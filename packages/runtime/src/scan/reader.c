#include "reader.h"

static int look_in_string(Reader *in) {
    unsigned char c = ((const char *)in->source)[in->position];
    return c ? c : EOF;
}

void __read_string(Reader *in, const char *text) {
    *in = (Reader){.look = look_in_string, .source = (void *)text, .limit = SIZE_MAX};
}

void __skip_space(Reader *in) {
    while (is_space(peek(in))) advance(in);
}

bool __take(Reader *in, int wanted) {
    if (lower_case(peek(in)) != wanted) return false;
    advance(in);
    return true;
}

bool __take_sign(Reader *in) { return !__take(in, '+') && __take(in, '-'); }

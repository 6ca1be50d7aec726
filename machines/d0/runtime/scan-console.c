#include "../src/scan/reader.h"

static int look(Reader *in) { return ungetc(fgetc(in->source), in->source); }
static void skip(Reader *in) { fgetc(in->source); }

WEAK int vfscanf(FILE *stream, const char *format, va_list arguments) {
    Reader in = {.look = look, .skip = skip, .source = stream, .limit = SIZE_MAX};
    return __scan(&in, format, arguments);
}

WEAK int vscanf(const char *format, va_list arguments) { return vfscanf(stdin, format, arguments); }
WEAK int fscanf(FILE *stream, const char *format, ...) { FORWARD(format, vfscanf(stream, format, arguments)); }
WEAK int scanf(const char *format, ...) { FORWARD(format, vfscanf(stdin, format, arguments)); }

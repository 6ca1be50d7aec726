#include "../scan/reader.h"
#include "../stream/buffer.h"
#include <stdarg.h>

static int look_in_stream(Reader *in) { return stream_peek(in->source); }
static void skip_in_stream(Reader *in) { ((Stream *)in->source)->__next++; }

WEAK int vfscanf(FILE *stream, const char *format, va_list arguments) {
    Reader in = {.look = look_in_stream, .skip = skip_in_stream, .source = stream, .limit = SIZE_MAX};
    return __scan(&in, format, arguments);
}

WEAK int vscanf(const char *format, va_list arguments) { return vfscanf(stdin, format, arguments); }
WEAK int fscanf(FILE *stream, const char *format, ...) { FORWARD(format, vfscanf(stream, format, arguments)); }
WEAK int scanf(const char *format, ...) { FORWARD(format, vfscanf(stdin, format, arguments)); }

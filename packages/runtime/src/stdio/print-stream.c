#include "../print/print.h"
#include "../stream/buffer.h"

static void put_in_stream(Writer *out, const char *text, size_t length) {
    if (stream_write(out->destination, text, length) != length) out->failed = true;
}

static int print_stream(FILE *stream, const char *format, va_list arguments) {
    Writer out = {.put = put_in_stream, .destination = stream};
    return __print(&out, format, arguments);
}

WEAK int vfprintf(FILE *stream, const char *format, va_list arguments) {
    return print_stream(stream, format, arguments);
}
WEAK int vprintf(const char *format, va_list arguments) { return print_stream(stdout, format, arguments); }
WEAK int fprintf(FILE *stream, const char *format, ...) { FORWARD(format, print_stream(stream, format, arguments)); }
WEAK int printf(const char *format, ...) { FORWARD(format, print_stream(stdout, format, arguments)); }

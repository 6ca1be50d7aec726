#include "../stream/buffer.h"
#include <string.h>

static int put_string(FILE *stream, const char *text) {
    size_t length = strlen(text);
    return stream_write(stream, text, length) == length ? 0 : EOF;
}

WEAK int fflush(FILE *stream) { return stream ? stream_flush(stream) : __flush_streams(0); }
WEAK int fputc(int c, FILE *stream) { return stream_put(stream, c); }
WEAK int putc(int c, FILE *stream) { return stream_put(stream, c); }
WEAK int putchar(int c) { return stream_put(stdout, c); }
WEAK int fputs(const char *text, FILE *stream) { return put_string(stream, text); }
WEAK int puts(const char *text) { return put_string(stdout, text) ? EOF : __stream_overflow(stdout, '\n'); }

WEAK size_t fwrite(const void *from, size_t size, size_t count, FILE *stream) {
    size_t length = size * count;
    if (!length) return 0;
    size_t done = stream_write(stream, from, length);
    return done == length ? count : done / size;
}

WEAK void perror(const char *context) {
    const char *message = strerror(errno);
    if (context && *context) put_string(stderr, context), put_string(stderr, ": ");
    put_string(stderr, message);
    put_string(stderr, "\n");
}

#include "../process/process.h"
#include "stream.h"
#include <string.h>

FILE *__written_streams;

static size_t write_through(FILE *stream, const unsigned char *from, size_t length) {
    size_t done = 0;
    while (done < length) {
        long written = __sys_write(stream->descriptor, from + done, length - done);
        if (written > 0) done += written;
        else if (written != -EINTR) return fail(stream, written ? -written : EIO), done;
    }
    return done;
}

int __flush(FILE *stream) {
    size_t pending = stream->pending, unread = unread_count(stream);
    /* A pipe cannot take its input back, so there it stays in the buffer. */
    if (unread && __sys_lseek(stream->descriptor, -(long)unread, SEEK_CUR) >= 0)
        stream->next = stream->end = stream->returned_count = 0;
    stream->pending = 0;
    return write_through(stream, stream->buffer, pending) == pending ? 0 : EOF;
}

static int flush_all(void) {
    int result = 0;
    for (FILE *stream = __written_streams; stream; stream = stream->link)
        if (stream->pending) result |= __flush(stream);
    return result;
}

static void flush_at_exit(void) { flush_all(); }

static bool start_writing(FILE *stream) {
    if (!(stream->flags & WRITABLE)) return fail(stream, EBADF), false;
    if (unread_count(stream)) __flush(stream);
    stream->next = stream->end = stream->returned_count = 0;
    if (stream->flags & LISTED) return true;
    stream->flags |= LISTED;
    stream->link = __written_streams;
    __written_streams = stream;
    __flush_at_exit = flush_at_exit;
    return true;
}

size_t __write(FILE *stream, const void *from, size_t length) {
    if (!stream->pending && !start_writing(stream)) return 0;
    if (length >= stream->size - stream->pending) {
        if (__flush(stream)) return 0;
        if (length >= stream->size) return write_through(stream, from, length);
    }
    memcpy(stream->buffer + stream->pending, from, length);
    stream->pending += length;
    bool ends_line = stream->buffering == _IOLBF && memchr(from, '\n', length);
    return ends_line && __flush(stream) ? 0 : length;
}

static int put_character(FILE *stream, unsigned char c) {
    if (stream->pending && stream->pending < stream->size && c != '\n') return stream->buffer[stream->pending++] = c;
    return __write(stream, &c, 1) ? c : EOF;
}

static int put_string(FILE *stream, const char *text) {
    size_t length = strlen(text);
    return __write(stream, text, length) == length ? 0 : EOF;
}

WEAK int fflush(FILE *stream) { return stream ? __flush(stream) : flush_all(); }
WEAK int fputc(int c, FILE *stream) { return put_character(stream, c); }
WEAK int putc(int c, FILE *stream) { return put_character(stream, c); }
WEAK int putchar(int c) { return put_character(stdout, c); }
WEAK int fputs(const char *text, FILE *stream) { return put_string(stream, text); }
WEAK int puts(const char *text) { return put_string(stdout, text) ? EOF : put_character(stdout, '\n'); }

WEAK size_t fwrite(const void *from, size_t size, size_t count, FILE *stream) {
    size_t length = size * count;
    if (!length) return 0;
    size_t written = __write(stream, from, length);
    return written == length ? count : written / size;
}

WEAK void perror(const char *context) {
    const char *message = strerror(errno);
    if (context && *context) put_string(stderr, context), put_string(stderr, ": ");
    put_string(stderr, message);
    put_character(stderr, '\n');
}

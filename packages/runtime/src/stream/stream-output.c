/* Writing to a stream, beyond the fast path of stream_put. */
#include "../process/process.h"
#include "buffer.h"
#include <string.h>

Stream *__written_streams;

static size_t write_through(Stream *stream, const unsigned char *from, size_t length) {
    size_t done = 0;
    while (done < length) {
        long written = stream->__device->write(stream, from + done, length - done);
        if (written > 0) done += written;
        else if (written != -EINTR) return fail(stream, written ? -written : EIO), done;
    }
    return done;
}

static int drain(Stream *stream) {
    size_t pending = stream->__next - stream->__buffer;
    stream->__next = stream->__buffer;
    return write_through(stream, stream->__buffer, pending) == pending ? 0 : EOF;
}

WEAK int stream_flush(Stream *stream) { return stream->__settle ? stream->__settle(stream) : 0; }

int __flush_streams(unsigned flags) {
    int result = 0;
    for (Stream *stream = __written_streams; stream; stream = stream->__link)
        if (stream->__write_end && (stream->__flags & flags) == flags) result |= drain(stream);
    return result;
}

static void flush_at_exit(void) { __flush_streams(0); }

static bool start_writing(Stream *stream) {
    if (!stream->__device->write) return fail(stream, EBADF), false;
    stream_flush(stream);
    stream->__next = stream->__buffer;
    stream->__read_end = NULL;
    /* The last byte is for __stream_overflow, so an unbuffered stream has no room at all. */
    stream->__write_end = stream->__buffer + stream->__size - 1;
    stream->__settle = drain;
    if (stream->__flags & LISTED) return true;
    stream->__flags |= LISTED;
    stream->__link = __written_streams;
    __written_streams = stream;
    __flush_at_exit = flush_at_exit;
    return true;
}

WEAK size_t stream_write(Stream *stream, const void *from, size_t length) {
    if (!stream->__write_end && !start_writing(stream)) return 0;
    if (length > (size_t)(stream->__write_end - stream->__next)) {
        if (drain(stream)) return 0;
        if (length >= stream->__size) return write_through(stream, from, length);
    }
    memcpy(stream->__next, from, length);
    stream->__next += length;
    bool ends_line = stream->__flags & BY_LINES && memchr(from, '\n', length);
    return ends_line && drain(stream) ? 0 : length;
}

int __stream_overflow(Stream *stream, unsigned char byte) {
    if (!stream->__write_end && !start_writing(stream)) return EOF;
    *stream->__next++ = byte;
    bool is_due = stream->__next > stream->__write_end || (byte == '\n' && stream->__flags & BY_LINES);
    return is_due && drain(stream) ? EOF : byte;
}

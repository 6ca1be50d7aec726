/* A stream's state. Its buffer holds input or output, never both. */
#pragma once
#include "../system/system.h"
#include <passloom/stream.h>

enum {
    AT_END = 1,
    FAILED = 2,
    /* Output goes to the device at each newline. */
    BY_LINES = 4,
    /* fclose frees the stream itself. */
    ALLOCATED = 8,
    /* It is in the list of streams that exit flushes. */
    LISTED = 16,
};

/* The streams that have been written to. */
extern Stream *__written_streams;

/* Flushes the output of those that have all these flags. */
int __flush_streams(unsigned flags);

static inline size_t unread_count(const Stream *stream) {
    return stream->__read_end ? stream->__read_end - stream->__next : 0;
}

static inline void drop_buffered(Stream *stream) {
    stream->__next = stream->__buffer;
    stream->__read_end = stream->__write_end = NULL;
    stream->__settle = NULL;
}

static inline void set_buffer(Stream *stream, unsigned char *buffer, size_t size) {
    if (!buffer || size <= STREAM_PUT_BACK) buffer = stream->__small_buffer, size = sizeof stream->__small_buffer;
    stream->__buffer = buffer + STREAM_PUT_BACK;
    stream->__size = size - STREAM_PUT_BACK;
    drop_buffered(stream);
}

static inline int fail(Stream *stream, int error) {
    stream->__flags |= FAILED;
    errno = error;
    return EOF;
}

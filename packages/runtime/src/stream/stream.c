/* Opening, reading, positioning and closing a stream. */
#include "buffer.h"
#include <string.h>

WEAK void stream_open(Stream *stream, const StreamDevice *device, void *buffer, size_t size) {
    stream->__device = device;
    stream->__descriptor = -1;
    stream->__flags = 0;
    set_buffer(stream, buffer, size);
}

WEAK int stream_close(Stream *stream) {
    static const StreamDevice closed;
    int result = stream_flush(stream), (*close)(Stream *) = stream->__device->close;
    Stream **link = &__written_streams;
    while (*link && *link != stream) link = &(*link)->__link;
    if (*link) *link = stream->__link;
    drop_buffered(stream);
    if (close) result |= checked(close(stream));
    stream->__flags &= ALLOCATED | BY_LINES;
    stream->__device = &closed;
    return result;
}

/* Returns unread input to the device. One that cannot seek cannot take it, so there it stays in the buffer. */
static int give_back(Stream *stream) {
    long unread = unread_count(stream), (*seek)(Stream *, long, int) = stream->__device->seek;
    if (unread && seek && seek(stream, -unread, SEEK_CUR) >= 0) stream->__next = stream->__read_end;
    return 0;
}

/* Leaves the buffer empty, and set for input. */
static bool start_reading(Stream *stream) {
    if (!stream->__device->read) return fail(stream, EBADF), false;
    if (stream_flush(stream)) return false;
    stream->__next = stream->__read_end = stream->__buffer;
    stream->__write_end = NULL;
    stream->__settle = give_back;
    return true;
}

static int refill(Stream *stream) {
    if (stream->__flags & AT_END || !start_reading(stream)) return EOF;
    /* A prompt must show before the program waits for its answer. */
    __flush_streams(BY_LINES);
    long length;
    do length = stream->__device->read(stream, stream->__buffer, stream->__size);
    while (length == -EINTR);
    if (length < 0) return fail(stream, -length);
    stream->__read_end += length;
    if (length) return *stream->__next;
    stream->__flags |= AT_END;
    return EOF;
}

WEAK int stream_peek(Stream *stream) { return stream->__next < stream->__read_end ? *stream->__next : refill(stream); }

WEAK int stream_put_back(Stream *stream, unsigned char byte) {
    if (!stream->__read_end && !start_reading(stream)) return EOF;
    if (stream->__next == stream->__buffer - STREAM_PUT_BACK) return EOF;
    stream->__flags &= ~AT_END;
    return *--stream->__next = byte;
}

WEAK size_t stream_read(Stream *stream, void *to, size_t length) {
    size_t done = 0;
    while (done < length && stream_peek(stream) != EOF) {
        size_t ready = stream->__read_end - stream->__next, taken = ready < length - done ? ready : length - done;
        memcpy((char *)to + done, stream->__next, taken);
        stream->__next += taken;
        done += taken;
    }
    return done;
}

WEAK long stream_seek(Stream *stream, long offset, int whence) {
    if (!stream->__device->seek) return checked(-ESPIPE);
    if (stream->__write_end && stream_flush(stream)) return -1;
    if (whence == SEEK_CUR) offset -= unread_count(stream);
    long position = checked(stream->__device->seek(stream, offset, whence));
    if (position < 0) return -1;
    drop_buffered(stream);
    stream->__flags &= ~AT_END;
    return position;
}

/* Streams: a buffer in front of any device, after the Alto's operating system. A Stream is a FILE. */
#pragma once
#include <stdbool.h>
#include <stdio.h>

/* The C library calls these, so they link under reserved names, which leaves the plain ones free for other programs. */
#define stream_open __stream_open
#define stream_close __stream_close
#define stream_peek __stream_peek
#define stream_put_back __stream_put_back
#define stream_read __stream_read
#define stream_write __stream_write
#define stream_flush __stream_flush
#define stream_seek __stream_seek

typedef struct __stream Stream;

/* A procedure that fails returns a negated errno. One that the device lacks is null. */
typedef struct {
    /* Gives at least one byte, waiting if it must, or 0 at the end. */
    long (*read)(Stream *, void *to, size_t length);
    /* Takes at least one byte, and returns how many. */
    long (*write)(Stream *, const void *from, size_t length);
    /* Returns the new position. */
    long (*seek)(Stream *, long offset, int whence);
    int (*close)(Stream *);
} StreamDevice;

/* How much of a buffer is kept for bytes that are put back. */
enum { STREAM_PUT_BACK = 4 };

/* A device keeps its own state in a record that starts with the Stream. */
struct __stream {
    /* Input lies from __next to __read_end, and room for output from __next to __write_end. One end at most is set. */
    unsigned char *__next, *__read_end, *__write_end;
    unsigned char *__buffer;
    size_t __size;
    const StreamDevice *__device;
    /* Empties the buffer, in the direction that it is used in. */
    int (*__settle)(Stream *);
    Stream *__link;
    short __descriptor;
    unsigned char __flags;
    unsigned char __small_buffer[STREAM_PUT_BACK + 1];
};

/* With a null buffer the stream is unbuffered. A stream that is written must be closed before its storage goes. */
void stream_open(Stream *, const StreamDevice *, void *buffer, size_t size);
/* These return 0, or EOF with errno set. */
int stream_flush(Stream *);
int stream_close(Stream *);
/* These return how many bytes were moved. */
size_t stream_read(Stream *, void *to, size_t length);
size_t stream_write(Stream *, const void *from, size_t length);
/* Returns the new position, or -1. */
long stream_seek(Stream *, long offset, int whence);
/* The next byte, which stays unread, or EOF. */
int stream_peek(Stream *);
int stream_put_back(Stream *, unsigned char byte);

int __stream_overflow(Stream *, unsigned char byte);

static inline int stream_get(Stream *stream) {
    return stream->__next < stream->__read_end || stream_peek(stream) != EOF ? *stream->__next++ : EOF;
}

static inline int stream_put(Stream *stream, unsigned char byte) {
    if (stream->__next < stream->__write_end && byte != '\n') return *stream->__next++ = byte;
    return __stream_overflow(stream, byte);
}

/* A buffered stream. Its buffer holds input or output, never both. */
#pragma once
#include "../system/system.h"
#include <stdio.h>

enum {
    READABLE = 1,
    WRITABLE = 2,
    AT_END = 4,
    FAILED = 8,
    /* fclose frees the stream itself. */
    ALLOCATED = 16,
    /* It is in the list of streams that exit flushes. */
    LISTED = 32,
    APPENDING = 64,
};

struct __stream {
    int descriptor;
    unsigned flags;
    int buffering;
    unsigned char *buffer;
    size_t size;
    /* Input that is not yet read lies from `next` to `end`. */
    size_t next, end;
    /* Output that is not yet written lies at the buffer's start. */
    size_t pending;
    /* What ungetc gave back, last in first out. */
    unsigned char returned[4], returned_count;
    /* The buffer of an unbuffered stream. */
    unsigned char single;
    FILE *link;
};

/* The streams that have been written to. */
extern FILE *__written_streams;

/* Writes pending output, or gives unread input back to the file. Returns 0 or EOF. */
int __flush(FILE *);
size_t __write(FILE *, const void *, size_t);
/* The next character, which stays unread, or EOF. */
int __peek(FILE *);

static inline void skip_peeked(FILE *stream) {
    if (stream->returned_count) stream->returned_count--;
    else stream->next++;
}

static inline size_t unread_count(const FILE *stream) { return stream->end - stream->next + stream->returned_count; }

static inline int fail(FILE *stream, int error) {
    stream->flags |= FAILED;
    errno = error;
    return EOF;
}

#include "stream.h"
#include <string.h>

static bool refill(FILE *stream) {
    if (!(stream->flags & READABLE)) return fail(stream, EBADF), false;
    if (stream->flags & AT_END || __flush(stream)) return false;
    /* A prompt must show before the program waits for its answer. */
    for (FILE *other = __written_streams; other; other = other->link)
        if (other->pending && other->buffering == _IOLBF) __flush(other);
    long length;
    do length = __sys_read(stream->descriptor, stream->buffer, stream->size);
    while (length == -EINTR);
    if (length < 0) return fail(stream, -length), false;
    if (!length) stream->flags |= AT_END;
    stream->next = 0;
    stream->end = length;
    return length;
}

int __peek(FILE *stream) {
    if (stream->returned_count) return stream->returned[stream->returned_count - 1];
    return stream->next < stream->end || refill(stream) ? stream->buffer[stream->next] : EOF;
}

static int get_character(FILE *stream) {
    int c = __peek(stream);
    if (c != EOF) skip_peeked(stream);
    return c;
}

WEAK int fgetc(FILE *stream) { return get_character(stream); }
WEAK int getc(FILE *stream) { return get_character(stream); }
WEAK int getchar(void) { return get_character(stdin); }

WEAK int ungetc(int c, FILE *stream) {
    if (c == EOF || stream->returned_count == sizeof stream->returned) return EOF;
    stream->flags &= ~AT_END;
    return stream->returned[stream->returned_count++] = c;
}

WEAK char *fgets(char *line, int size, FILE *stream) {
    if (size <= 0) return NULL;
    char *end = line;
    for (int c = 0; --size && c != '\n'; *end++ = c) {
        if ((c = get_character(stream)) != EOF) continue;
        if (end == line || !(stream->flags & AT_END)) return NULL;
        break;
    }
    *end = '\0';
    return line;
}

WEAK size_t fread(void *to, size_t size, size_t count, FILE *stream) {
    unsigned char *next = to;
    size_t length = size * count, left = length;
    for (; left && stream->returned_count; left--) *next++ = get_character(stream);
    while (left && __peek(stream) != EOF) {
        size_t ready = stream->end - stream->next, taken = ready < left ? ready : left;
        memcpy(next, stream->buffer + stream->next, taken);
        stream->next += taken;
        next += taken;
        left -= taken;
    }
    return !length ? 0 : left ? (length - left) / size : count;
}

#include "../stream/buffer.h"

WEAK int fgetc(FILE *stream) { return stream_get(stream); }
WEAK int getc(FILE *stream) { return stream_get(stream); }
WEAK int getchar(void) { return stream_get(stdin); }
WEAK int ungetc(int c, FILE *stream) { return c == EOF ? EOF : stream_put_back(stream, c); }

WEAK char *fgets(char *line, int size, FILE *stream) {
    if (size <= 0) return NULL;
    char *end = line;
    for (int c = 0; --size && c != '\n'; *end++ = c) {
        if ((c = stream_get(stream)) != EOF) continue;
        if (end == line || !(stream->__flags & AT_END)) return NULL;
        break;
    }
    *end = '\0';
    return line;
}

WEAK size_t fread(void *to, size_t size, size_t count, FILE *stream) {
    size_t length = size * count;
    if (!length) return 0;
    size_t done = stream_read(stream, to, length);
    return done == length ? count : done / size;
}

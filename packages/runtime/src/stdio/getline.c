#include "../stream/buffer.h"
#include <stdlib.h>

WEAK ssize_t getdelim(char **line, size_t *size, int last, FILE *stream) {
    size_t length = 0;
    if (!*line) *size = 0;
    for (int c; (c = stream_get(stream)) != EOF;) {
        if (length + 2 > *size) {
            char *larger = realloc(*line, 2 * length + 64);
            if (!larger) return fail(stream, ENOMEM);
            *line = larger;
            *size = 2 * length + 64;
        }
        (*line)[length++] = c;
        (*line)[length] = '\0';
        if (c == (unsigned char)last) break;
    }
    return length ? (ssize_t)length : -1;
}

WEAK ssize_t getline(char **line, size_t *size, FILE *stream) { return getdelim(line, size, '\n', stream); }

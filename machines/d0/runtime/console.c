#include "console.h"

#define OUTPUT ((volatile int *)0xfffe)
#define ERRORS ((volatile int *)0xfffd)
#define INPUT ((volatile int *)0xfffc)

static FILE input = {INPUT, EOF}, output = {OUTPUT, EOF}, errors = {ERRORS, EOF};
WEAK FILE *stdin = &input, *stdout = &output, *stderr = &errors;

static inline void send(volatile int *device, const char *text) {
    while (*text) *device = *text++;
}

WEAK int fputc(int c, FILE *stream) { return *stream->device = c & 0xff; }
WEAK int putc(int c, FILE *stream) { return *stream->device = c & 0xff; }
WEAK int putchar(int c) { return *OUTPUT = c & 0xff; }

WEAK int fputs(const char *text, FILE *stream) {
    send(stream->device, text);
    return 0;
}

WEAK int puts(const char *text) {
    send(OUTPUT, text);
    return *OUTPUT = '\n';
}

WEAK size_t fwrite(const void *from, size_t size, size_t count, FILE *stream) {
    const char *next = from;
    for (size_t left = size * count; left; left--) *stream->device = *next++;
    return size ? count : 0;
}

/* For assert. */
WEAK long __sys_write(long descriptor, const char *text, unsigned long length) {
    for (unsigned left = length; left; left--) *((int)descriptor == 2 ? ERRORS : OUTPUT) = *text++;
    return length;
}

WEAK int fgetc(FILE *stream) {
    int c = stream->unread;
    stream->unread = EOF;
    if (c == EOF && stream == &input) c = *INPUT;
    stream->ended = c == EOF;
    return c;
}

WEAK int getc(FILE *stream) { return fgetc(stream); }
WEAK int getchar(void) { return fgetc(&input); }

WEAK int ungetc(int c, FILE *stream) {
    if (c == EOF || stream->unread != EOF) return EOF;
    stream->ended = false;
    return stream->unread = c;
}

WEAK char *fgets(char *line, int size, FILE *stream) {
    char *end = line;
    for (int c = 0; size > 1 && c != '\n'; size--) {
        if ((c = fgetc(stream)) == EOF) break;
        *end++ = c;
    }
    if (size != 1 && end == line) return NULL;
    *end = '\0';
    return line;
}

WEAK size_t fread(void *to, size_t size, size_t count, FILE *stream) {
    char *next = to;
    for (size_t done = 0; size && done < count; done++) {
        for (size_t left = size; left; left--) {
            int c = fgetc(stream);
            if (c == EOF) return done;
            *next++ = c;
        }
    }
    return size ? count : 0;
}

WEAK int feof(FILE *stream) { return stream->ended; }
WEAK void clearerr(FILE *stream) { stream->ended = false; }
WEAK int ferror(FILE *stream) { return 0; }
WEAK int fflush(FILE *stream) { return 0; }

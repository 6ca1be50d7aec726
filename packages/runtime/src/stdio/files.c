/* Opening and closing streams. */
#include "descriptor.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

/* The flags of open for one of fopen's modes, or -1. */
static int flags_of(const char *mode) {
    int flags = *mode == 'r' ? 0 : *mode == 'w' ? O_CREAT | O_TRUNC : *mode == 'a' ? O_CREAT | O_APPEND : -1;
    if (flags < 0) return checked(-EINVAL);
    if (strchr(mode, 'x')) flags |= O_EXCL;
    return flags | (strchr(mode, '+') ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY);
}

static int open_file(const char *path, int flags) { return flags < 0 ? -1 : checked(__sys_open(path, flags, 0666)); }

static FILE *attach(FILE *stream, int descriptor, int flags) {
    int access = flags & O_ACCMODE;
    stream->__device = access == O_RDONLY ? &__read_only : access == O_WRONLY ? &__write_only : &__read_write;
    stream->__descriptor = descriptor;
    stream->__flags &= ~(AT_END | FAILED);
    drop_buffered(stream);
    if (flags & O_APPEND && access == O_WRONLY) __sys_lseek(descriptor, 0, SEEK_END);
    return stream;
}

WEAK FILE *fdopen(int descriptor, const char *mode) {
    int flags = flags_of(mode);
    FILE *stream = flags < 0 ? NULL : malloc(sizeof(FILE) + STREAM_PUT_BACK + BUFSIZ);
    if (!stream) return NULL;
    stream_open(stream, NULL, stream + 1, STREAM_PUT_BACK + BUFSIZ);
    stream->__flags = ALLOCATED;
    return attach(stream, descriptor, flags);
}

WEAK FILE *fopen(const char *path, const char *mode) {
    int descriptor = open_file(path, flags_of(mode));
    if (descriptor < 0) return NULL;
    FILE *stream = fdopen(descriptor, mode);
    if (!stream) __sys_close(descriptor);
    return stream;
}

WEAK int fclose(FILE *stream) {
    int result = stream_close(stream);
    if (stream->__flags & ALLOCATED) free(stream);
    return result;
}

WEAK FILE *freopen(const char *path, const char *mode, FILE *stream) {
    int flags = flags_of(mode);
    if (path) stream_close(stream);
    else stream_flush(stream);
    int descriptor = path ? open_file(path, flags) : stream->__descriptor;
    if (descriptor >= 0 && flags >= 0) return attach(stream, descriptor, flags);
    fclose(stream);
    return NULL;
}

WEAK char *tmpnam(char *name) {
    static char own[L_tmpnam];
    static unsigned long serial;
    if (!name) name = own;
    if (!serial) serial = (unsigned long)__sys_time(NULL) << 8;
    for (int attempt = 0; attempt < TMP_MAX; attempt++) {
        char *letter = stpcpy(name, "/tmp/file");
        for (unsigned long rest = ++serial; rest; rest >>= 4) *letter++ = 'a' + (rest & 15);
        *letter = '\0';
        long descriptor = __sys_open(name, O_RDONLY, 0);
        if (descriptor < 0) return name;
        __sys_close(descriptor);
    }
    return NULL;
}

WEAK FILE *tmpfile(void) {
    for (int attempt = 0; attempt < 100; attempt++) {
        char name[L_tmpnam];
        if (!tmpnam(name)) break;
        int descriptor = checked(__sys_open(name, O_RDWR | O_CREAT | O_EXCL, 0600));
        if (descriptor >= 0) return __sys_unlink(name), fdopen(descriptor, "w+");
        if (errno != EEXIST) break;
    }
    return NULL;
}

/* A stream's position, indicators and buffering. */
#include "stream.h"

WEAK int feof(FILE *stream) { return (stream->flags & AT_END) != 0; }
WEAK int ferror(FILE *stream) { return (stream->flags & FAILED) != 0; }
WEAK void clearerr(FILE *stream) { stream->flags &= ~(AT_END | FAILED); }
WEAK int fileno(FILE *stream) { return stream->descriptor; }

WEAK int fseek(FILE *stream, long offset, int whence) {
    if (whence == SEEK_CUR) offset -= unread_count(stream);
    if (stream->pending && __flush(stream)) return -1;
    if (checked(__sys_lseek(stream->descriptor, offset, whence)) < 0) return -1;
    stream->next = stream->end = stream->returned_count = 0;
    stream->flags &= ~AT_END;
    return 0;
}

WEAK long ftell(FILE *stream) {
    int whence = stream->pending && stream->flags & APPENDING ? SEEK_END : SEEK_CUR;
    long position = checked(__sys_lseek(stream->descriptor, 0, whence));
    return position < 0 ? -1 : position + (long)stream->pending - (long)unread_count(stream);
}

WEAK int fgetpos(FILE *stream, fpos_t *position) { return (*position = ftell(stream)) < 0 ? -1 : 0; }
WEAK int fsetpos(FILE *stream, const fpos_t *position) { return fseek(stream, *position, SEEK_SET); }

WEAK void rewind(FILE *stream) {
    fseek(stream, 0, SEEK_SET);
    clearerr(stream);
}

WEAK int setvbuf(FILE *stream, char *buffer, int buffering, size_t size) {
    if (buffering < _IOFBF || buffering > _IONBF || __flush(stream) || unread_count(stream)) return -1;
    stream->buffering = buffering;
    if (buffering == _IONBF) buffer = (char *)&stream->single, size = 1;
    if (buffer && size) stream->buffer = (unsigned char *)buffer, stream->size = size;
    return 0;
}

WEAK void setbuf(FILE *stream, char *buffer) { setvbuf(stream, buffer, buffer ? _IOFBF : _IONBF, BUFSIZ); }

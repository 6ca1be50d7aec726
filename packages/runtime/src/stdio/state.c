/* A stream's position, indicators and buffering. */
#include "../stream/buffer.h"

WEAK int feof(FILE *stream) { return (stream->__flags & AT_END) != 0; }
WEAK int ferror(FILE *stream) { return (stream->__flags & FAILED) != 0; }
WEAK int fileno(FILE *stream) { return stream->__descriptor; }
WEAK void clearerr(FILE *stream) { stream->__flags &= ~(AT_END | FAILED); }
WEAK int fseek(FILE *stream, long offset, int whence) { return stream_seek(stream, offset, whence) < 0 ? -1 : 0; }

/* Unlike a seek, this keeps the input that is buffered or was put back. */
WEAK long ftell(FILE *stream) {
    if (!stream->__device->seek) return checked(-ESPIPE);
    if (stream->__write_end && stream_flush(stream)) return -1;
    long position = checked(stream->__device->seek(stream, 0, SEEK_CUR));
    return position < 0 ? -1 : position - (long)unread_count(stream);
}

WEAK int fgetpos(FILE *stream, fpos_t *position) { return (*position = ftell(stream)) < 0 ? -1 : 0; }
WEAK int fsetpos(FILE *stream, const fpos_t *position) { return fseek(stream, *position, SEEK_SET); }

WEAK void rewind(FILE *stream) {
    fseek(stream, 0, SEEK_SET);
    clearerr(stream);
}

WEAK int setvbuf(FILE *stream, char *buffer, int buffering, size_t size) {
    if (buffering < _IOFBF || buffering > _IONBF || stream_flush(stream) || unread_count(stream)) return -1;
    stream->__flags &= ~BY_LINES;
    if (buffering == _IOLBF) stream->__flags |= BY_LINES;
    if (buffering == _IONBF) set_buffer(stream, NULL, 0);
    else if (buffer && size) set_buffer(stream, (unsigned char *)buffer, size);
    return 0;
}

WEAK void setbuf(FILE *stream, char *buffer) { setvbuf(stream, buffer, buffer ? _IOFBF : _IONBF, BUFSIZ); }

/* Streams on descriptors. Standard output is flushed at each line, so a program that crashes has shown its output. */
#include "descriptor.h"

static long read_file(Stream *stream, void *to, size_t length) { return __sys_read(stream->__descriptor, to, length); }

static long write_file(Stream *stream, const void *from, size_t length) {
    return __sys_write(stream->__descriptor, from, length);
}

static long seek_file(Stream *stream, long offset, int whence) {
    return __sys_lseek(stream->__descriptor, offset, whence);
}

static int close_file(Stream *stream) { return __sys_close(stream->__descriptor); }

const StreamDevice __read_only = {read_file, NULL, seek_file, close_file};
const StreamDevice __write_only = {NULL, write_file, seek_file, close_file};
const StreamDevice __read_write = {read_file, write_file, seek_file, close_file};

#define STANDARD(descriptor, device, buffer, flags) \
    {.__buffer = buffer + STREAM_PUT_BACK, .__size = sizeof buffer - STREAM_PUT_BACK, \
     .__device = &device, .__descriptor = descriptor, .__flags = flags}

static unsigned char input_buffer[STREAM_PUT_BACK + BUFSIZ], output_buffer[STREAM_PUT_BACK + BUFSIZ];

static Stream input = STANDARD(0, __read_only, input_buffer, 0);
static Stream output = STANDARD(1, __write_only, output_buffer, BY_LINES);
static Stream errors = STANDARD(2, __write_only, errors.__small_buffer, 0);

WEAK FILE *stdin = &input;
WEAK FILE *stdout = &output;
WEAK FILE *stderr = &errors;

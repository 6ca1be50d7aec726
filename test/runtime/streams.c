/* Seeded use of streams on a device that moves a few bytes at a time, beside a plain array; and the ring buffer. */
#include "check.h"
#include <errno.h>
#include <passloom/ring.h>
#include <passloom/stream.h>
#include <string.h>

enum { SIZE = 300 };

typedef struct {
    Stream stream;
    unsigned char bytes[SIZE];
    long position;
    int closings;
} Tape;

static size_t portion(Tape *tape, size_t length) {
    size_t most = 1 + below(20), left = SIZE - tape->position;
    if (most > left) most = left;
    return length < most ? length : most;
}

static long read_tape(Stream *stream, void *to, size_t length) {
    Tape *tape = (Tape *)stream;
    memcpy(to, tape->bytes + tape->position, length = portion(tape, length));
    tape->position += length;
    return length;
}

static long write_tape(Stream *stream, const void *from, size_t length) {
    Tape *tape = (Tape *)stream;
    memcpy(tape->bytes + tape->position, from, length = portion(tape, length));
    tape->position += length;
    return length ? (long)length : -ENOSPC;
}

static long seek_tape(Stream *stream, long offset, int whence) {
    Tape *tape = (Tape *)stream;
    return tape->position = offset + (whence == SEEK_SET ? 0 : whence == SEEK_CUR ? tape->position : SIZE);
}

static int close_tape(Stream *stream) { return ((Tape *)stream)->closings++; }

static const StreamDevice tape_device = {read_tape, write_tape, seek_tape, close_tape};

static void follow_model(size_t buffer_size) {
    Tape tape = {0};
    Stream *stream = &tape.stream;
    unsigned char model[SIZE] = {0}, buffer[64], piece[40];
    long position = 0;
    stream_open(stream, &tape_device, buffer, buffer_size);
    for (int step = 0; step < 400; step++) {
        size_t length = below(sizeof piece);
        switch (position + sizeof piece > SIZE ? 0 : below(7)) {
        case 0: position = below(SIZE), CHECK(stream_seek(stream, position, SEEK_SET) == position); break;
        case 1: CHECK(stream_get(stream) == model[position++]); break;
        case 2: CHECK(stream_put(stream, length) == (model[position++] = length)); break;
        case 3:
            CHECK(stream_read(stream, piece, length) == length && !memcmp(piece, model + position, length));
            position += length;
            break;
        case 4:
            for (size_t i = 0; i < length; i++) piece[i] = model[position++] = below(256);
            CHECK(fwrite(piece, 1, length, stream) == length);
            break;
        case 5:
            for (int i = 0; i < STREAM_PUT_BACK; i++) CHECK(ungetc(i, stream) == i);
            for (int i = STREAM_PUT_BACK; i--;) CHECK(getc(stream) == i);
            break;
        case 6: CHECK(ftell(stream) == position); break;
        }
        if (!buffer_size) CHECK(!memcmp(tape.bytes, model, SIZE));
    }
    CHECK(!fclose(stream) && tape.closings == 1 && !memcmp(tape.bytes, model, SIZE));
}

static void meet_limits(void) {
    Tape tape = {0};
    Stream *stream = &tape.stream;
    char buffer[32];
    stream_open(stream, &(StreamDevice){.write = write_tape}, buffer, sizeof buffer);
    CHECK(!setvbuf(stream, NULL, _IOLBF, 0) && fprintf(stream, "%d", 42) == 2 && tape.position == 0);
    CHECK(stream_put(stream, '\n') == '\n' && !strcmp((char *)tape.bytes, "42\n"));
    CHECK(stream_get(stream) == EOF && errno == EBADF && ftell(stream) == -1 && errno == ESPIPE);
    tape.position = SIZE;
    CHECK(fputs("full", stream) >= 0 && stream_close(stream) == EOF && errno == ENOSPC);
}

static void go_round(void) {
    static unsigned char memory[5];
    static Ring ring = RING(memory, sizeof memory);
    unsigned put = 0, got = 0;
    for (int step = 0; step < 600; step++) {
        if (below(2)) CHECK(ring_put(&ring, put) == (put - got < 4)), put += put - got < 4;
        else CHECK(ring_get(&ring) == (got == put ? -1 : (int)(got++ & 255)));
        CHECK(ring_count(&ring) == put - got);
    }
    ring_put(&ring, 0);
    ring_reset(&ring);
    CHECK(ring_get(&ring) == -1);
}

int main(void) {
    follow_model(0);
    follow_model(6);
    follow_model(64);
    meet_limits();
    go_round();
    puts("ok");
}

/* The generated decoder, behind the same two functions as the plain one. */
#include "hdlc.h"

static struct hdlc_decoder decoder;

void prepare(void) { hdlc_decoder_init(&decoder); }

unsigned count_frames(const unsigned char *line, unsigned size) {
    for (unsigned at = 0; at < size;) at += hdlc_decode(&decoder, line + at, size - at);
    return decoder.frames;
}

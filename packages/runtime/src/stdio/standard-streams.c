/* Standard output is flushed at each line, so that a program that crashes has shown what it printed. */
#include "stream.h"

static unsigned char input_buffer[BUFSIZ], output_buffer[BUFSIZ];

static FILE input = {0, READABLE, _IOFBF, input_buffer, sizeof input_buffer};
static FILE output = {1, WRITABLE, _IOLBF, output_buffer, sizeof output_buffer};
static FILE errors = {2, WRITABLE, _IONBF, &errors.single, 1};

WEAK FILE *stdin = &input;
WEAK FILE *stdout = &output;
WEAK FILE *stderr = &errors;

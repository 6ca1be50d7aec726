#include "print.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_in_string(Writer *out, const char *text, size_t length) {
    if (out->count >= out->room) return;
    size_t left = out->room - out->count;
    memcpy((char *)out->destination + out->count, text, length < left ? length : left);
}

static int print_string(char *to, size_t size, const char *format, va_list arguments) {
    Writer out = {.put = put_in_string, .destination = to, .room = size ? size - 1 : 0};
    int result = __print(&out, format, arguments);
    if (size) to[out.count < out.room ? out.count : out.room] = '\0';
    return result;
}

WEAK int vsnprintf(char *to, size_t size, const char *format, va_list arguments) {
    return print_string(to, size, format, arguments);
}

WEAK int vsprintf(char *to, const char *format, va_list arguments) {
    return print_string(to, SIZE_MAX, format, arguments);
}

WEAK int vasprintf(char **to, const char *format, va_list arguments) {
    int length = print_string(NULL, 0, format, arguments);
    if (length < 0 || !(*to = malloc(length + (size_t)1))) return -1;
    return print_string(*to, length + (size_t)1, format, arguments);
}

WEAK int snprintf(char *to, size_t size, const char *format, ...) {
    FORWARD(format, print_string(to, size, format, arguments));
}
WEAK int sprintf(char *to, const char *format, ...) { FORWARD(format, print_string(to, SIZE_MAX, format, arguments)); }
WEAK int asprintf(char **to, const char *format, ...) { FORWARD(format, vasprintf(to, format, arguments)); }

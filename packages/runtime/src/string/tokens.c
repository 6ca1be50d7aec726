#include "../internal/library.h"
#include <string.h>

static char *next_token(char *text, const char *separators, char **rest) {
    if (!text) text = *rest;
    if (!text) return NULL;
    text += strspn(text, separators);
    *rest = text + strcspn(text, separators);
    if (**rest) *(*rest)++ = '\0';
    return *text ? text : NULL;
}

WEAK char *strtok_r(char *text, const char *separators, char **rest) { return next_token(text, separators, rest); }

WEAK char *strtok(char *text, const char *separators) {
    static char *rest;
    return next_token(text, separators, &rest);
}

WEAK char *strsep(char **rest, const char *separators) {
    char *token = *rest;
    if (!token) return NULL;
    *rest = strpbrk(token, separators);
    if (*rest) *(*rest)++ = '\0';
    return token;
}

/*
 * Keeps a process from being pre-empted inside malloc or stdio. Once this member is in a program, the linker sends the
 * program's calls of NAME to __guarded_NAME, so other programs carry no trace of a lock.
 */
#include "../kernel/kernel.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define GUARD(Result, name, parameters, arguments) \
    Result __guarded_##name parameters { \
        hold(); \
        Result result = name arguments; \
        leave(); \
        return result; \
    }

#define GUARD_VOID(name, parameters, arguments) \
    void __guarded_##name parameters { \
        hold(); \
        name arguments; \
        leave(); \
    }

GUARD(void *, malloc, (size_t size), (size))
GUARD(void *, realloc, (void *block, size_t size), (block, size))
GUARD(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size))
GUARD_VOID(free, (void *block), (block))
GUARD(int, atexit, (Action action), (action))
GUARD_VOID(exit, (int status), (status))

GUARD(FILE *, freopen, (const char *path, const char *mode, FILE *file), (path, mode, file))
GUARD(FILE *, tmpfile, (void), ())
GUARD(int, fclose, (FILE *file), (file))
GUARD(int, fflush, (FILE *file), (file))
GUARD(int, fseek, (FILE *file, long offset, int whence), (file, offset, whence))
GUARD(long, ftell, (FILE *file), (file))
GUARD(int, fgetpos, (FILE *file, fpos_t *position), (file, position))
GUARD(int, fsetpos, (FILE *file, const fpos_t *position), (file, position))
GUARD_VOID(rewind, (FILE *file), (file))
GUARD_VOID(clearerr, (FILE *file), (file))

GUARD(size_t, fread, (void *to, size_t size, size_t count, FILE *file), (to, size, count, file))
GUARD(char *, fgets, (char *line, int size, FILE *file), (line, size, file))
GUARD(ssize_t, getdelim, (char **line, size_t *size, int end, FILE *file), (line, size, end, file))
GUARD(int, fgetc, (FILE *file), (file))
GUARD(int, ungetc, (int c, FILE *file), (c, file))
GUARD(int, vfscanf, (FILE *file, const char *format, va_list arguments), (file, format, arguments))

GUARD(size_t, fwrite, (const void *from, size_t size, size_t count, FILE *file), (from, size, count, file))
GUARD(int, fputc, (int c, FILE *file), (c, file))
GUARD(int, fputs, (const char *text, FILE *file), (text, file))
GUARD(int, puts, (const char *text), (text))
GUARD_VOID(perror, (const char *context), (context))
GUARD(int, vfprintf, (FILE *file, const char *format, va_list arguments), (file, format, arguments))

ALIAS(__guarded_fgetc) int __guarded_getc(FILE *);
ALIAS(__guarded_fputc) int __guarded_putc(int, FILE *);
int __guarded_getchar(void) { return __guarded_fgetc(stdin); }
int __guarded_putchar(int c) { return __guarded_fputc(c, stdout); }
ssize_t __guarded_getline(char **line, size_t *size, FILE *file) { return __guarded_getdelim(line, size, '\n', file); }
int __guarded_vscanf(const char *format, va_list arguments) { return __guarded_vfscanf(stdin, format, arguments); }
int __guarded_vprintf(const char *format, va_list arguments) { return __guarded_vfprintf(stdout, format, arguments); }
int __guarded_scanf(const char *format, ...) { FORWARD(format, __guarded_vfscanf(stdin, format, arguments)); }
int __guarded_printf(const char *format, ...) { FORWARD(format, __guarded_vfprintf(stdout, format, arguments)); }
int __guarded_fscanf(FILE *file, const char *format, ...) { FORWARD(format, __guarded_vfscanf(file, format, arguments)); }
int __guarded_fprintf(FILE *file, const char *format, ...) { FORWARD(format, __guarded_vfprintf(file, format, arguments)); }

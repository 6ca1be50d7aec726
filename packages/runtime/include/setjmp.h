#pragma once

/* Room for any machine's preserved registers. Each machine's setjmp lays it out. */
typedef struct { void *__registers[24]; } jmp_buf[1];

int setjmp(jmp_buf) __attribute__((__returns_twice__));
int _setjmp(jmp_buf) __attribute__((__returns_twice__));
_Noreturn void longjmp(jmp_buf, int);
_Noreturn void _longjmp(jmp_buf, int);

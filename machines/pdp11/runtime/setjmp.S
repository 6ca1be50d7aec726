/* A jmp_buf holds r2 to r5, the return address, and the stack pointer as it is after the return. */
#include "routine.h"

#define SETJMP \
	mov (%sp)+,%r1; mov (%sp),%r0; \
	mov %r2,(%r0)+; mov %r3,(%r0)+; mov %r4,(%r0)+; mov %r5,(%r0)+; mov %r1,(%r0)+; mov %sp,(%r0); \
	clr %r0; \
	jmp (%r1)

#define LONGJMP \
	mov 2(%sp),%r1; \
	mov 4(%sp),%r0; bne 1f; inc %r0; 1: \
	mov (%r1)+,%r2; mov (%r1)+,%r3; mov (%r1)+,%r4; mov (%r1)+,%r5; mov 2(%r1),%sp; \
	jmp *(%r1)+

ROUTINE(setjmp)
	SETJMP
ROUTINE(_setjmp)
	SETJMP
ROUTINE(longjmp)
	LONGJMP
ROUTINE(_longjmp)
	LONGJMP

/* A jmp_buf holds r6 to r11, then the caller's ap, fp and pc from the call frame, and its sp without the argument. */
#include "routine.h"

#define SETJMP \
	movl 4(%ap),%r0; \
	movq %r6,(%r0)+; movq %r8,(%r0)+; movq %r10,(%r0)+; \
	movq 8(%fp),(%r0)+; movl 16(%fp),(%r0)+; movab 8(%ap),(%r0); \
	clrl %r0; \
	ret

#define LONGJMP \
	movl 4(%ap),%r1; \
	movl 8(%ap),%r0; bneq 1f; incl %r0; 1: \
	movq (%r1)+,%r6; movq (%r1)+,%r8; movq (%r1)+,%r10; \
	movq (%r1)+,%ap; movl 4(%r1),%sp; \
	jmp *0(%r1)

ROUTINE(setjmp)
	SETJMP
ROUTINE(_setjmp)
	SETJMP
ROUTINE(longjmp)
	LONGJMP
ROUTINE(_longjmp)
	LONGJMP

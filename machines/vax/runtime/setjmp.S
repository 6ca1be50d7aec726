/* A jmp_buf holds r6 to r11, then the caller's ap, fp and pc from the call frame, and its sp without the argument. */
#include "routine.h"

#define SETJMP \
	movl FIRST,%r0; \
	movq %r6,(%r0)+; movq %r8,(%r0)+; movq %r10,(%r0)+; \
	movq 8(%fp),(%r0)+; movl 16(%fp),(%r0)+; movab PAST_FIRST,(%r0); \
	clrl %r0; \
	ret

#define LONGJMP \
	movl FIRST,%r2; \
	movl SECOND,%r0; bneq 1f; incl %r0; 1: \
	movq (%r2)+,%r6; movq (%r2)+,%r8; movq (%r2)+,%r10; \
	movq (%r2)+,%ap; movl 4(%r2),%sp; \
	jmp *0(%r2)

ROUTINE(setjmp)
	SETJMP
ROUTINE(_setjmp)
	SETJMP
ROUTINE(longjmp)
	LONGJMP
ROUTINE(_longjmp)
	LONGJMP

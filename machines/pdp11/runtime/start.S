/* The count of arguments is on the stack, with their pointers above it. __start_main takes the count as a long. */
#include "routine.h"

ROUTINE(_start)
	mov (%sp)+,%r0
	mov %sp,%r1
	mov %r1,-(%sp)
	clr -(%sp)
	mov %r0,-(%sp)
	jsr %pc,__start_main

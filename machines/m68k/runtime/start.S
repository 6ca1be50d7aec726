/* Linux leaves the count of arguments on the stack, with their pointers above it. */
#include "routine.h"

ROUTINE(_start)
	move.l (%sp)+,%d0
	pea (%sp)
	move.l %d0,-(%sp)
	jsr __start_main

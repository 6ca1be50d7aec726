/* Linux leaves the count of arguments on the stack, with their pointers above it. */
#include "routine.h"

ROUTINE(_start)
	lw $a0,0($sp)
	addiu $a1,$sp,4
	j __start_main
	addiu $sp,$sp,-16

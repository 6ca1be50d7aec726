/* Linux leaves the count of arguments on the stack, with their pointers above it. */
#include "routine.h"

ROUTINE(_start)
#ifdef __mips_hard_float
	/* prctl(PR_SET_FP_MODE, 0). GNU ld writes no ABI flags for our objects, and QEMU then gives 64-bit registers. */
	addiu $a0,$zero,45
	move $a1,$zero
	addiu $v0,$zero,4192
	syscall
#endif
	lw $a0,0($sp)
	addiu $a1,$sp,4
	j __start_main
	addiu $sp,$sp,-16

/* A jmp_buf holds the registers that a call preserves. */
#include "routine.h"

#define INTEGER_REGISTERS(move) \
	move $ra,0($a0); move $sp,4($a0); move $fp,8($a0); \
	move $s0,12($a0); move $s1,16($a0); move $s2,20($a0); move $s3,24($a0); \
	move $s4,28($a0); move $s5,32($a0); move $s6,36($a0); move $s7,40($a0)

#ifdef __mips_hard_float
#define FLOAT_REGISTERS(move) \
	move $f20,44($a0); move $f21,48($a0); move $f22,52($a0); move $f23,56($a0); \
	move $f24,60($a0); move $f25,64($a0); move $f26,68($a0); move $f27,72($a0); \
	move $f28,76($a0); move $f29,80($a0); move $f30,84($a0); move $f31,88($a0)
#else
#define FLOAT_REGISTERS(move)
#endif

ROUTINE(setjmp)
	.weak _setjmp
_setjmp:
	INTEGER_REGISTERS(sw)
	FLOAT_REGISTERS(swc1)
	jr $ra
	move $v0,$zero

ROUTINE(longjmp)
	.weak _longjmp
_longjmp:
	INTEGER_REGISTERS(lw)
	FLOAT_REGISTERS(lwc1)
	sltiu $v0,$a1,1
	jr $ra
	addu $v0,$v0,$a1

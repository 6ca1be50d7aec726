/* A process's record starts with its pc, fp and sp. The code that calls the switch has saved whatever else is live. */
#include "routine.h"

ROUTINE(__process_switch)
	lui $t0,%hi(__previous)
	lw $t0,%lo(__previous)($t0)
	lui $t1,%hi(__running)
	lw $t1,%lo(__running)($t1)
	sw $ra,0($t0)
	sw $fp,4($t0)
	sw $sp,8($t0)
	lw $ra,0($t1)
	lw $fp,4($t1)
	lw $sp,8($t1)
	jr $ra
	nop

/* Nothing of the last process stays in the registers, where it would make equal states look different to --explore. */
ROUTINE(__process_begin)
	move $s0,$zero; move $s1,$zero; move $s2,$zero; move $s3,$zero
	move $s4,$zero; move $s5,$zero; move $s6,$zero; move $s7,$zero
	j __process_main
	nop

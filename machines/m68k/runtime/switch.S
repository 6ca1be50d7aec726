/* A process's record starts with its pc, a6 and sp. The code that calls the switch has saved whatever else is live. */
#include "routine.h"

ROUTINE(__process_switch)
	movea.l (%sp)+,%a1
	movea.l __previous,%a0
	movem.l %a1/%a6/%a7,(%a0)
	movea.l __running,%a0
	movem.l (%a0),%a1/%a6/%a7
	jmp (%a1)

/* Nothing of the last process stays in the registers, where it would make equal states look different to --explore. */
ROUTINE(__process_begin)
	moveq #0,%d2; moveq #0,%d3; moveq #0,%d4; moveq #0,%d5; moveq #0,%d6; moveq #0,%d7
	movea.l %d2,%a2; movea.l %d2,%a3; movea.l %d2,%a4; movea.l %d2,%a5
	jsr __process_main

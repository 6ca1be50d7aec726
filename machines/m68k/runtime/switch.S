/* A process starts with its pc, a6 and sp. The code that calls the switch has saved whatever else is live. */
#include "routine.h"

ROUTINE(__process_switch)
	movea.l (%sp)+,%a1
	movea.l __previous,%a0
	movem.l %a1/%a6/%a7,(%a0)
	movea.l __running,%a0
	movem.l (%a0),%a1/%a6/%a7
	jmp (%a1)

ROUTINE(__process_begin)
	jsr __process_main

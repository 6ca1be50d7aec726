/* The entry point is called. The count of arguments and their pointers lie above its empty list, or else zeros do. */
#include "routine.h"

ROUTINE(_start)
	pushab 8(%ap)
	pushl 4(%ap)
	bneq 1f
	clrq -(%sp)			/* no more arguments, and no environment */
	pushab 4(%sp)			/* the program's name, which is empty */
	pushab (%sp)
	pushl $1
1:	calls $2,__start_main

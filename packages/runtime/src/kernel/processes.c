/* Mesa's processes and monitors. The parts make one unit, so that the calls among them are short and use registers. */
#include "kernel.h"
#include <stdlib.h>
#include <string.h>

#include "processes/queues.h"
#include "processes/report.h"
#include "processes/scheduler.h"

#include "processes/fork.h"
#include "processes/monitor.h"

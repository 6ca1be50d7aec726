#pragma once
#include "../system/system.h"

typedef void (*Action)(void);

/* Set when first needed, so that exit brings neither atexit's table nor the streams into a program. */
extern Action __run_exit_handlers, __flush_at_exit;

/* The environment's strings, up to a null pointer. */
extern char **environ;

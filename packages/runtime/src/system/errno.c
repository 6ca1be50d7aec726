#include "system.h"

WEAK int errno;

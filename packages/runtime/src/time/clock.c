#include "../system/system.h"
#include <time.h>

enum { TICKS_PER_SECOND = 100 };

WEAK time_t time(time_t *result) {
    time_t now = checked(__sys_time(NULL));
    if (result) *result = now;
    return now;
}

WEAK int timespec_get(struct timespec *result, int base) {
    result->tv_sec = __sys_time(NULL);
    result->tv_nsec = 0;
    return base == TIME_UTC && result->tv_sec >= 0 ? base : 0;
}

WEAK clock_t clock(void) {
    long ticks[4] = {-1};
    __sys_times(ticks);
    return ticks[0] < 0 ? -1 : (clock_t)((unsigned long)(ticks[0] + ticks[1]) * (CLOCKS_PER_SEC / TICKS_PER_SECOND));
}

#ifdef __SIZEOF_DOUBLE__
WEAK double difftime(time_t later, time_t earlier) { return (double)later - earlier; }
#endif

/* Between seconds since 1970 and the Gregorian calendar. */
#include "calendar.h"
#include <errno.h>
#include <limits.h>
#include <time.h>

#define DAY 86400L
enum { THURSDAY = 4 };

static long floor_divide(long a, long b) { return a / b - (a % b < 0); }
static long floor_remainder(long a, long b) { return a % b + (a % b < 0 ? b : 0); }
static long leap_years_before(long year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}
static long days_before_year(long year) {
    return 365 * (year - 1970) + leap_years_before(year) - leap_years_before(1970);
}

static int days_before_month(long year, int month) {
    static const short common[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return common[month] + (month > 1 && is_leap(year));
}

WEAK struct tm *gmtime_r(const time_t *time, struct tm *date) {
    long days = floor_divide(*time, DAY), seconds = floor_remainder(*time, DAY);
    long year = 1971 + floor_divide(days, 365);
    while (days_before_year(year) > days) year--;
    int day = days - days_before_year(year), month = 11;
    while (days_before_month(year, month) > day) month--;
    *date = (struct tm){
        .tm_sec = seconds % 60,
        .tm_min = seconds / 60 % 60,
        .tm_hour = seconds / 3600,
        .tm_mday = day - days_before_month(year, month) + 1,
        .tm_mon = month,
        .tm_year = year - 1900,
        .tm_wday = floor_remainder(days + THURSDAY, 7),
        .tm_yday = day,
    };
    return date;
}

WEAK time_t timegm(struct tm *date) {
    long year = 1900L + date->tm_year + floor_divide(date->tm_mon, 12);
    intmax_t days = (intmax_t)days_before_year(year) + days_before_month(year, floor_remainder(date->tm_mon, 12)) +
                    date->tm_mday - 1;
    intmax_t seconds = ((days * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
    if (seconds < LONG_MIN || seconds > LONG_MAX) {
        errno = EOVERFLOW;
        return -1;
    }
    time_t time = seconds;
    gmtime_r(&time, date);
    return time;
}

WEAK struct tm *gmtime(const time_t *time) {
    static struct tm shared;
    return gmtime_r(time, &shared);
}

WEAK struct tm *localtime(const time_t *time) { return gmtime(time); }
WEAK struct tm *localtime_r(const time_t *time, struct tm *date) { return gmtime_r(time, date); }
WEAK time_t mktime(struct tm *date) { return timegm(date); }

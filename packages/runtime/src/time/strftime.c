#include "calendar.h"
#include <time.h>

typedef struct {
    char *text;
    size_t size, length;
} Text;

static const char *const weekdays[] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
static const char *const months[] = {"January", "February", "March", "April", "May", "June",
                                     "July", "August", "September", "October", "November", "December"};

static void add(Text *out, char c) {
    if (out->length < out->size) out->text[out->length] = c;
    out->length++;
}

static void add_name(Text *out, const char *const *names, unsigned count, unsigned which, unsigned limit) {
    for (const char *name = which < count ? names[which] : "?"; *name && limit--;) add(out, *name++);
}

static void add_number(Text *out, long number, int width, char padding) {
    if (number < 0) add(out, '-'), number = -number;
    if (number >= 10) add_number(out, number / 10, width - 1, padding);
    else while (--width > 0) add(out, padding);
    add(out, '0' + number % 10);
}

/* An ISO week belongs to the year that holds its Thursday. */
static int iso_week(const struct tm *date, long *year) {
    int thursday = date->tm_yday - (date->tm_wday + 6) % 7 + 3;
    *year = 1900L + date->tm_year;
    if (thursday < 0) thursday += days_in(--*year);
    else if (thursday >= days_in(*year)) thursday -= days_in((*year)++);
    return thursday / 7 + 1;
}

static void add_format(Text *out, const char *format, const struct tm *date);

static void convert(Text *out, char letter, const struct tm *date) {
    long year = 1900L + date->tm_year, iso_year;
    int week = iso_week(date, &iso_year), since_monday = (date->tm_wday + 6) % 7;
    switch (letter) {
    case 'a': add_name(out, weekdays, COUNT(weekdays), date->tm_wday, 3); break;
    case 'A': add_name(out, weekdays, COUNT(weekdays), date->tm_wday, 9); break;
    case 'b': case 'h': add_name(out, months, COUNT(months), date->tm_mon, 3); break;
    case 'B': add_name(out, months, COUNT(months), date->tm_mon, 9); break;
    case 'c': add_format(out, "%a %b %e %T %Y", date); break;
    case 'C': add_number(out, year / 100, 2, '0'); break;
    case 'd': add_number(out, date->tm_mday, 2, '0'); break;
    case 'D': case 'x': add_format(out, "%m/%d/%y", date); break;
    case 'e': add_number(out, date->tm_mday, 2, ' '); break;
    case 'F': add_format(out, "%Y-%m-%d", date); break;
    case 'g': add_number(out, iso_year % 100, 2, '0'); break;
    case 'G': add_number(out, iso_year, 1, '0'); break;
    case 'H': add_number(out, date->tm_hour, 2, '0'); break;
    case 'I': add_number(out, (date->tm_hour + 11) % 12 + 1, 2, '0'); break;
    case 'j': add_number(out, date->tm_yday + 1, 3, '0'); break;
    case 'm': add_number(out, date->tm_mon + 1, 2, '0'); break;
    case 'M': add_number(out, date->tm_min, 2, '0'); break;
    case 'n': add(out, '\n'); break;
    case 'p': add_format(out, date->tm_hour < 12 ? "AM" : "PM", date); break;
    case 'r': add_format(out, "%I:%M:%S %p", date); break;
    case 'R': add_format(out, "%H:%M", date); break;
    case 'S': add_number(out, date->tm_sec, 2, '0'); break;
    case 't': add(out, '\t'); break;
    case 'T': case 'X': add_format(out, "%H:%M:%S", date); break;
    case 'u': add_number(out, since_monday + 1, 1, '0'); break;
    case 'U': add_number(out, (date->tm_yday + 7 - date->tm_wday) / 7, 2, '0'); break;
    case 'V': add_number(out, week, 2, '0'); break;
    case 'w': add_number(out, date->tm_wday, 1, '0'); break;
    case 'W': add_number(out, (date->tm_yday + 7 - since_monday) / 7, 2, '0'); break;
    case 'y': add_number(out, year % 100, 2, '0'); break;
    case 'Y': add_number(out, year, 1, '0'); break;
    case 'z': add_format(out, "+0000", date); break;
    case 'Z': add_format(out, "UTC", date); break;
    case '%': add(out, '%'); break;
    default: add(out, '%'), add(out, letter);
    }
}

static void add_format(Text *out, const char *format, const struct tm *date) {
    for (; *format; format++) {
        if (*format != '%' || !format[1]) {
            add(out, *format);
            continue;
        }
        if ((format[1] == 'E' || format[1] == 'O') && format[2]) format++;
        convert(out, *++format, date);
    }
}

WEAK size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
    Text out = {to, size, 0};
    add_format(&out, format, date);
    add(&out, '\0');
    return out.length <= size ? out.length - 1 : 0;
}

WEAK char *asctime(const struct tm *date) {
    static char shared[26];
    return strftime(shared, sizeof shared, "%c\n", date) ? shared : NULL;
}

WEAK char *ctime(const time_t *time) { return asctime(localtime(time)); }

/* What the scavenger knows of a disk. */
#pragma once
#include "volume.h"

typedef struct {
    AltoFileId file;
    uint16_t page, sector;
    /* A directory that can be reached lists the file; and, if the file is a directory, its own entries are checked. */
    bool is_listed, is_searched;
} Record;

typedef struct {
    Volume volume;
    /* One for each sector that is in a file, in order of file and page; after mending, one for each leader. */
    Record *records, *end;
    int repairs;
    /* Some repair needed a page, and none was free. */
    bool is_short_of_room;
    void (*report)(AltoDisk *, const char *name, const char *repair);
} Scavenger;

/* Fills in the records, and makes every file a legal chain. */
int __alto_mend_files(Scavenger *);

static inline void report_repair(Scavenger *scavenger, const Name *name, const char *repair) {
    char text[ALTO_NAME_MAX + 2];
    spell(text, name);
    scavenger->repairs++;
    if (scavenger->report) scavenger->report(scavenger->volume.disk, text, repair);
}

static inline int compare_files(const AltoFileId *a, const AltoFileId *b) {
    if (a->serial_high != b->serial_high) return a->serial_high < b->serial_high ? -1 : 1;
    if (a->serial_low != b->serial_low) return a->serial_low < b->serial_low ? -1 : 1;
    return (a->version > b->version) - (a->version < b->version);
}

/* The Alto's file system, on any device that holds sectors. A function that fails gives -1 or null, and sets errno. */
#pragma once
#include <passloom/zone.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { ALTO_PAGE_SIZE = 512, ALTO_NAME_MAX = 38 };

typedef struct {
    uint16_t version, serial_high, serial_low;
} AltoFileId;

/* Eight words in the disk's order, as numbers of the machine that runs this code. */
typedef struct {
    uint16_t next, previous, unused, length, page;
    AltoFileId file;
} AltoLabel;

typedef struct AltoDisk AltoDisk;

/* A driver sets these members, and leaves the rest zero. Its own state goes in a record that starts with the disk. */
struct AltoDisk {
    /*
     * Each moves one sector, counted from 0, and returns 0 or a negated errno. The data is in the order of a file's
     * bytes, the high byte of each word first. Where it is null, a read skips it and a write gives zeros.
     */
    int (*read)(AltoDisk *, unsigned sector, AltoLabel *, void *data);
    int (*write)(AltoDisk *, unsigned sector, const AltoLabel *, const void *data);
    /* At most 2, 512, 2 and 16. A Diablo 31 has 1, 203, 2 and 12. */
    uint16_t drives, cylinders, heads, sectors;
    /* For dating files. May be null. */
    time_t (*time)(time_t *);

    struct __alto_volume *__volume;
};

/* A disk in a file, in the layout of the emulators' .dsk images. */
typedef struct {
    AltoDisk disk;
    FILE *file;
} AltoImage;

/* Takes the disk's shape from the file. An empty file becomes a Diablo 31, which is yet to be formatted. */
int alto_image(AltoImage *, FILE *);

/* These two need a disk that is not mounted, and borrow 12 bytes for each sector from the zone. */
int alto_format(AltoDisk *, Zone *);
/* Rebuilds links, directories and hints from the labels. Returns the number of repairs. `report` may be null. */
int alto_scavenge(AltoDisk *, Zone *, void (*report)(AltoDisk *, const char *name, const char *repair));

int alto_mount(AltoDisk *);
/* Closes the files that are still open. */
int alto_unmount(AltoDisk *);

/* As fopen. A path is names joined by '>'. With "w", the old file stays as it was until the new one is closed. */
FILE *alto_open(AltoDisk *, const char *path, const char *mode);
/* Removes a file or an empty directory. */
int alto_remove(AltoDisk *, const char *path);
int alto_make_directory(AltoDisk *, const char *path);

typedef struct {
    char name[ALTO_NAME_MAX + 2];
    bool is_directory;
    /* In bytes, or -1 if the file cannot be read. */
    long length;
    /* In seconds since 1901 began, or 0. */
    uint32_t created;
} AltoEntry;

/* Calls `each` for every entry of a directory. The main directory's path is "". */
int alto_list(AltoDisk *, const char *path, void (*each)(const AltoEntry *, void *context), void *context);

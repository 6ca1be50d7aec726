/* The scavenger's first half: it sorts the labels by file and page, and makes each file a legal chain. */
#include "scavenger.h"
#include <stdlib.h>

static int compare_records(const void *left, const void *right) {
    const Record *a = left, *b = right;
    int order = compare_files(&a->file, &b->file);
    if (order) return order;
    return a->page != b->page ? (a->page < b->page ? -1 : 1) : (a->sector > b->sector) - (a->sector < b->sector);
}

/* Sector 0 is a copy of the boot file's first page, and belongs to no file. */
static void survey(Scavenger *scavenger) {
    AltoDisk *disk = scavenger->volume.disk;
    scavenger->end = scavenger->records;
    for (uint16_t sector = 1; sector < scavenger->volume.size; sector++) {
        AltoLabel label;
        if (disk->read(disk, sector, &label, NULL)) {
            if (!disk->write(disk, sector, &bad_label, NULL))
                report_repair(scavenger, &(Name){0}, "an unreadable sector is marked bad");
        } else if (is_in_file(&label)) *scavenger->end++ = (Record){label.file, label.page, sector};
    }
    qsort(scavenger->records, scavenger->end - scavenger->records, sizeof(Record), compare_records);
}

/* Of the records that claim one page, the one that the page before links to is moved to the front. */
static void prefer_linked(Record *first, Record *end, uint16_t linked) {
    for (Record *rival = first; rival < end && rival->page == first->page; rival++) {
        if (rival->sector != linked) continue;
        rival->sector = first->sector;
        first->sector = linked;
    }
}

static int relabel(AltoDisk *disk, uint16_t sector, const AltoLabel *label) {
    unsigned char data[PAGE];
    TRY(disk->read(disk, sector, &(AltoLabel){0}, data));
    return disk->write(disk, sector, label, data);
}

/* What was wrong with a file. The gravest is reported. */
typedef enum { SOUND, STRAYS, LINKS, NO_END, NO_LEADER, GAP } Damage;

static void note(Damage *gravest, Damage found) {
    if (found > *gravest) *gravest = found;
}

/* Returns the damage, and leaves the leader's sector in the first record. */
static int mend_chain(Volume *volume, Record *first, Record *end) {
    AltoDisk *disk = volume->disk;
    Damage damage = SOUND;
    Record *rest = first;
    long sector = first->sector;
    uint16_t previous = 0, claimed = 0;
    if (first->page) {
        TRY(sector = __alto_allocate(volume, &(AltoLabel){.length = PAGE, .file = first->file}));
        note(&damage, NO_LEADER);
    } else rest++;
    uint16_t leader = sector;

    for (uint16_t page = 0; sector; page++) {
        AltoLabel label;
        TRY(disk->read(disk, sector, &label, NULL));
        /* A page that is legally the last ends the file. Any after it were never linked. */
        bool is_last = page && !label.next && label.length < PAGE;
        for (; rest < end && (is_last || rest->page == claimed); rest++) {
            TRY(__alto_release(volume, rest->sector));
            note(&damage, STRAYS);
        }
        long next = 0;
        if (rest < end) {
            prefer_linked(rest, end, __alto_sector(disk, label.next));
            if (rest->page != claimed + 1) note(&damage, GAP);
            claimed = rest->page;
            next = rest++->sector;
        } else if (!page || label.length >= PAGE) {
            TRY(next = __alto_allocate(volume, &(AltoLabel){.page = ++claimed, .file = first->file}));
            note(&damage, NO_END);
        }
        uint16_t length = next ? PAGE : label.length;
        AltoLabel right = {__alto_real_address(disk, next), previous, label.unused, length, page, label.file};
        if (memcmp(&label, &right, sizeof label)) {
            TRY(relabel(disk, sector, &right));
            note(&damage, LINKS);
        }
        previous = __alto_real_address(disk, sector);
        sector = next;
    }
    first->sector = leader;
    return damage;
}

int __alto_mend_files(Scavenger *scavenger) {
    static const char *const repairs[] = {
        [STRAYS] = "stray pages are freed",
        [LINKS] = "its labels are linked again",
        [NO_END] = "its last page was missing, so it may be cut short",
        [NO_LEADER] = "its leader was missing, and is replaced",
        [GAP] = "pages were missing, and the rest are closed up",
    };
    survey(scavenger);
    Record *kept = scavenger->records;
    for (Record *first = scavenger->records, *end = first; first < scavenger->end; first = end) {
        while (end < scavenger->end && same_file(&end->file, &first->file)) end++;
        if (same_file(&first->file, &scavenger->volume.main.id)) prefer_linked(first, end, MAIN_LEADER);
        int damage = mend_chain(&scavenger->volume, first, end);
        if (damage == -ENOSPC) {
            scavenger->is_short_of_room = true;
            if (first->page) continue;
        } else TRY(damage);
        *kept++ = *first;
        if (damage <= SOUND) continue;
        Cursor file;
        TRY(__alto_start(&file, &scavenger->volume, &(FileHint){kept[-1].file, kept[-1].sector}));
        report_repair(scavenger, &file.leader.name, repairs[damage]);
    }
    scavenger->end = kept;
    return 0;
}

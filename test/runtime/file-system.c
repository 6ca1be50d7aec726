/* The Alto file system on a small disk in memory, whose power can be cut after any write. */
#include "check.h"
#include <errno.h>
#include <passloom/alto.h>
#include <string.h>

enum { SECTORS = 48, LONGEST = 3000 };

typedef struct { AltoLabel label; uint32_t data[ALTO_PAGE_SIZE / 4]; } Sector;
static struct { Sector sectors[SECTORS]; } pack, before, after_cut;
static long writes_left = -1;
static unsigned unreadable;

static int read_sector(AltoDisk *disk, unsigned sector, AltoLabel *label, void *data) {
    CHECK(sector < SECTORS);
    if (sector && sector == unreadable) return -EIO;
    *label = pack.sectors[sector].label;
    if (data) memcpy(data, pack.sectors[sector].data, ALTO_PAGE_SIZE);
    return 0;
}

/* Once the power is cut nothing more reaches the disk, whatever the code goes on to try. */
static int write_sector(AltoDisk *disk, unsigned sector, const AltoLabel *label, const void *data) {
    CHECK(sector < SECTORS);
    if (!writes_left) return -EIO;
    writes_left--;
    pack.sectors[sector].label = *label;
    if (data) memcpy(pack.sectors[sector].data, data, ALTO_PAGE_SIZE);
    else memset(pack.sectors[sector].data, 0, ALTO_PAGE_SIZE);
    return 0;
}

static AltoDisk disk = {read_sector, write_sector, 1, 2, 2, 12};

/* A file's contents are a stretch of this noise. */
static char noise[2 * LONGEST], contents[LONGEST + 1];

static int store(const char *path, const char *mode, int start, size_t length) {
    FILE *file = alto_open(&disk, path, mode);
    if (file) fwrite(noise + start, 1, length, file);
    return file ? fclose(file) : EOF;
}

static long load(const char *path) {
    FILE *file = alto_open(&disk, path, "r");
    if (!file) return CHECK(errno == ENOENT), -1;
    long length = fread(contents, 1, sizeof contents, file);
    CHECK(!ferror(file) && !fclose(file));
    return length;
}

static bool holds(const char *path, int start, long length) {
    return load(path) == length && !memcmp(contents, noise + start, length);
}

static int scavenge(void) {
    alto_unmount(&disk);
    int repairs = alto_scavenge(&disk, &system_zone, NULL);
    CHECK(repairs >= 0 && !alto_mount(&disk));
    return repairs;
}

static void start_afresh(void) {
    alto_unmount(&disk);
    CHECK(!alto_format(&disk, &system_zone) && !alto_mount(&disk));
}

static int count_free(void) {
    int count = 0;
    for (int sector = 1; sector < SECTORS; sector++) count += pack.sectors[sector].label.file.serial_high == 0xffff;
    return count;
}

static Sector *page_of(const char *name, int page) {
    for (Sector *leader = pack.sectors; leader < pack.sectors + SECTORS; leader++) {
        if (leader->label.page || strcmp((char *)leader->data + 13, name)) continue;
        for (Sector *sector = pack.sectors; sector < pack.sectors + SECTORS; sector++)
            if (sector->label.page == page && !memcmp(&sector->label.file, &leader->label.file, sizeof(AltoFileId)))
                return sector;
    }
    return CHECK(!"the page is there"), NULL;
}

/* Reading, writing and seeking, beside an array. */
static void follow_model(void) {
    static char model[LONGEST], piece[700];
    long length = 0;
    start_afresh();
    FILE *file = alto_open(&disk, "Model.txt", "w+");
    for (int step = 0; step < 60; step++) {
        long position = below(2) ? below(LONGEST - sizeof piece) : below(5) * 512;
        long count = below(2) ? below(sizeof piece) : 512;
        CHECK(!fseek(file, position, SEEK_SET));
        if (below(3)) {
            long there = position >= length ? 0 : length - position < count ? length - position : count;
            CHECK(fread(piece, 1, count, file) == there && !memcmp(piece, model + position, there));
        } else if (count) {
            CHECK(fwrite(memcpy(model + position, noise + step, count), 1, count, file) == count);
            if (position + count > length) length = position + count;
        }
        CHECK(!fseek(file, 0, SEEK_END) && ftell(file) == length);
        if (!below(8)) CHECK(!fclose(file) && (file = alto_open(&disk, "MODEL.TXT.", "r+")));
    }
    CHECK(!fclose(file) && load("model.txt") == length && !memcmp(contents, model, length));
    before = pack;
    CHECK(scavenge() == 0 && !memcmp(&before, &pack, sizeof pack));
}

static void refuse(void) {
    start_afresh();
    CHECK(!store("a", "w", 0, 1500) && !alto_make_directory(&disk, "d") && !store("d>b", "w", 0, 1));
    CHECK(store("a b", "w", 0, 1) && errno == EINVAL && store("a", "wx", 0, 1) && errno == EEXIST);
    CHECK(store("d", "w", 0, 1) && errno == EISDIR && store("a>b", "w", 0, 1) && errno == ENOTDIR);
    CHECK(alto_remove(&disk, "d") && errno == EEXIST && alto_remove(&disk, "DiskDescriptor") && errno == EACCES);

    /* A replacement that does not fit leaves the old file, and gives its pages back. */
    int spare = count_free();
    FILE *file = alto_open(&disk, "a", "w");
    while (fwrite(noise, 1, LONGEST, file) == LONGEST) continue;
    CHECK(fclose(file) && errno == ENOSPC && holds("a", 0, 1500) && count_free() == spare);

    /* A reader keeps the file that it opened. */
    file = alto_open(&disk, "a", "r");
    CHECK(store("a", "a", 0, 1) && errno == EBUSY && !store("a", "w", 7, 1500));
    CHECK(fread(contents, 1, LONGEST, file) == 1500 && !memcmp(contents, noise, 1500));
    CHECK(!fclose(file) && holds("a", 7, 1500) && count_free() == spare && scavenge() == 0);
}

static void populate(void) {
    start_afresh();
    CHECK(!store("kept", "w", 1, 1024) && !store("old", "w", 2, 1300));
    CHECK(!alto_make_directory(&disk, "folder") && !store("folder>inner", "w", 3, 511));
}

static bool others_are_whole(void) { return holds("kept", 1, 1024) && holds("folder>inner", 3, 511); }

static void survive_damage(void) {
    populate();
    before = pack;
    for (int damage = 0; damage < 8; damage++) {
        alto_unmount(&disk);
        pack = before;
        switch (damage) {
        case 0: memset(page_of("SysDir.", 1)->data, 0, ALTO_PAGE_SIZE); break;
        case 1: memcpy(page_of("SysDir.", 1)->data, noise, ALTO_PAGE_SIZE); break;
        case 2: CHECK(page_of("SysDir.", 1) == pack.sectors + 2), memset(pack.sectors + 1, 0xff, 2 * sizeof(Sector));
            break;
        case 3: memset(page_of("old.", 0), 0xff, sizeof(Sector)); break;
        case 4: memset(page_of("folder.", 1)->data, 0, ALTO_PAGE_SIZE); break;
        case 5: page_of("old.", 1)->label.next = page_of("old.", 2)->label.previous = 0xf008; break;
        case 6: memset(page_of("DiskDescriptor.", 1)->data + 2, 0, 40); break;
        case 7: memset(page_of("DiskDescriptor.", 1)->data + 2, 0xff, 40); break;
        }
        /* Wrong hints do no harm even before they are mended. */
        if (damage >= 5) CHECK(!alto_mount(&disk) && !store("new", "w", 4, 900) && holds("old", 2, 1300));
        CHECK(scavenge() > 0 || damage >= 6);
        CHECK(others_are_whole() && holds("old", 2, 1300) && (damage < 5 || holds("new", 4, 900)) && scavenge() == 0);
    }
    unreadable = page_of("old.", 2) - pack.sectors;
    CHECK(scavenge() == 2 && load("old") == 1300 - 512 && !memcmp(contents + 512, noise + 2 + 1024, 1300 - 1024));
    unreadable = 0;
    CHECK(scavenge() == 0);
}

enum { CREATE, REPLACE, APPEND, UPDATE, REMOVE, MAKE_DIRECTORY, OPERATIONS };
static const char long_name[] = "A-name-that-is-as-long-as-any-can-be.x";

static int operate(int operation) {
    switch (operation) {
    case CREATE: return store(long_name, "w", 5, 1100);
    case REPLACE: return store("old", "w", 6, 700);
    case APPEND: return store("old", "a", 2 + 1300, 900);
    case UPDATE: return store("old", "r+", 8, 1024);
    case REMOVE: return alto_remove(&disk, "old");
    default: return alto_make_directory(&disk, long_name);
    }
}

/* An operation that was cut may or may not have happened. One that returned success has. */
static void check_outcome(int operation, bool is_done) {
    bool is_old = holds("old", 2, 1300);
    long length = load("old");
    if (operation == REPLACE) CHECK((is_old && !is_done) || holds("old", 6, 700));
    else if (operation == APPEND) CHECK(length >= (is_done ? 2200 : 1300) && holds("old", 2, length));
    else if (operation == REMOVE) CHECK((is_old && !is_done) || length < 0);
    else if (operation == UPDATE) {
        CHECK(length == 1300 && !memcmp(contents + 1024, noise + 2 + 1024, 1300 - 1024));
        for (int at = 0; at < 1024; at += 512)
            CHECK(!memcmp(contents + at, noise + 8 + at, 512)
                  || (!is_done && !memcmp(contents + at, noise + 2 + at, 512)));
    } else CHECK(is_old && ((!is_done && load(long_name) < 0) || holds(long_name, 5, operation == CREATE ? 1100 : 0)));
    CHECK(others_are_whole());
}

static int cut_everywhere(int operation, bool cut_scavenger) {
    for (int cut = 0;; cut++) {
        alto_unmount(&disk);
        pack = before;
        CHECK(!alto_mount(&disk));
        writes_left = cut;
        bool is_done = !operate(operation), is_uncut = writes_left;
        alto_unmount(&disk);
        after_cut = pack;
        for (int second_cut = 0, is_over = false; !is_over; second_cut++) {
            alto_unmount(&disk);
            pack = after_cut;
            writes_left = second_cut;
            is_over = !cut_scavenger || alto_scavenge(&disk, &system_zone, NULL) >= 0;
            writes_left = -1;
            scavenge();
            check_outcome(operation, is_done);
            CHECK(scavenge() == 0);
        }
        if (is_uncut) return CHECK(is_done), cut - 1;
    }
}

static void cut_power(bool cut_scavenger) {
    populate();
    /* The main directory becomes nearly a page long, so that the next entry crosses into a new one. */
    char name[sizeof long_name];
    for (int filler = 1; filler <= 7; filler++) {
        strcpy(name, long_name)[0] += filler;
        CHECK(!store(name, "w", 0, 0));
    }
    CHECK(page_of("SysDir.", 1)->label.length == 468);
    before = pack;
    for (int operation = 0; operation < OPERATIONS; operation++) CHECK(cut_everywhere(operation, cut_scavenger) >= 3);
}

/* With an argument it is quicker, since it never cuts the scavenger. */
int main(int count, char **arguments) {
    for (size_t i = 0; i < sizeof noise; i++) noise[i] = below(256);
    follow_model();
    refuse();
    survive_damage();
    cut_power(count < 2);
    puts("ok");
}

/*
 * The scavenger. Once the files are legal chains, it checks every directory that can be reached, enters the files that
 * none lists, and writes the descriptor afresh. It changes nothing that is right, and may itself be interrupted.
 */
#include "scavenger.h"
#include <stdlib.h>

static void set_shape(Shape *shape, const AltoDisk *disk) {
    set(&shape->drives, disk->drives);
    set(&shape->cylinders, disk->cylinders);
    set(&shape->heads, disk->heads);
    set(&shape->sectors, disk->sectors);
}

static int write_main_leader(Volume *volume) {
    Leader leader = {.name = main_name};
    set(&leader.first_property, SHAPE_PROPERTY);
    set_shape(&leader.shape, volume->disk);
    AltoLabel label = {.length = PAGE, .file = volume->main.id};
    return volume->disk->write(volume->disk, MAIN_LEADER, &label, &leader);
}

static int compare_with_record(const void *file, const void *record) {
    return compare_files(file, &((Record *)record)->file);
}

static Record *record_of(Scavenger *scavenger, const AltoFileId *file) {
    return bsearch(file, scavenger->records, scavenger->end - scavenger->records, sizeof(Record), compare_with_record);
}

/* Notes that a directory lists the file, and makes its leader agree. */
static int accept(Scavenger *scavenger, Record *record, const Name *name, const FileHint *directory) {
    Cursor file;
    record->is_listed = true;
    TRY(__alto_start(&file, &scavenger->volume, &(FileHint){record->file, record->sector}));
    Leader old = file.leader;
    bool is_named = old.name.length == name->length && !memcmp(old.name.text, name->text, name->length);
    if (__alto_update_leader(&file, is_named ? NULL : name, is_named ? NULL : directory)) return 0;
    return memcmp(&old, &file.leader, sizeof old) ? __alto_flush(&file) : 0;
}

static int check_directory(Scavenger *scavenger, Record *directory) {
    Search search;
    int more;
    directory->is_searched = true;
    TRY(__alto_search(&search, &scavenger->volume, &(FileHint){directory->file, directory->sector}));
    while ((more = __alto_next_entry(&search)) > 0) {
        if (get(&search.entry.header) <= ENTRY_LENGTH) continue;
        Record *record = search.is_file ? record_of(scavenger, &search.file.id) : NULL;
        if (!record) {
            TRY(__alto_erase(&search));
            if (!search.is_file) search.entry.name.length = 0;
            report_repair(scavenger, &search.entry.name, "an entry without a file is removed");
            continue;
        }
        if (search.file.leader != record->sector) {
            TRY(__alto_redirect(&search, &(FileHint){record->file, record->sector}));
            report_repair(scavenger, &search.entry.name, "its entry is pointed at its leader");
        }
        if (!record->is_listed) TRY(accept(scavenger, record, &search.entry.name, &search.cursor.file));
    }
    if (more != -EILSEQ) return more;

    /* The rest cannot be read as entries, and becomes free ones. */
    long length = __alto_length(&search.cursor);
    for (; search.position < length; search.position = search.next) {
        search.next = length - search.position > PAGE ? search.position + PAGE : length + length % 2;
        if (search.next > length) TRY(__alto_write(&search.cursor, length, "", 1));
        TRY(__alto_erase(&search));
    }
    TRY(__alto_update_leader(&search.cursor, NULL, NULL));
    report_repair(scavenger, &search.cursor.leader.name, "a damaged part of the directory is cleared");
    return __alto_flush(&search.cursor);
}

static int check_listed_directories(Scavenger *scavenger) {
    for (Record *record = scavenger->records; record < scavenger->end;) {
        if (record->is_listed && !record->is_searched && is_directory(&record->file)) {
            TRY(check_directory(scavenger, record));
            record = scavenger->records;
        } else record++;
    }
    return 0;
}

static Name lost_name(uint16_t number) {
    Name name = {10, "Lost00000."};
    for (char *digit = name.text + 8; number; number /= 10) *digit-- = '0' + number % 10;
    return name;
}

/* Enters a file under the name in its leader; failing that with a dollar sign; failing that by number. */
static int adopt(Scavenger *scavenger, Record *record) {
    Volume *volume = &scavenger->volume;
    FileHint file = {record->file, record->sector};
    Search search;
    TRY(__alto_start(&search.cursor, volume, &file));
    Name name = search.cursor.leader.name;
    AltoFileId hint = id_in(&search.cursor.leader.directory);
    Record *home = record_of(scavenger, &hint);
    FileHint directory = home && home->is_searched ? (FileHint){home->file, home->sector} : volume->main;
    TRY(__alto_search(&search, volume, &directory));

    if (is_legal(&name)) memset(name.text + name.length, 0, sizeof name.text - name.length);
    else name = same_file(&file.id, &volume->main.id) ? main_name : lost_name(record->sector);
    for (int attempt = 0, taken; (taken = __alto_find(&search, &name)); attempt++) {
        TRY(taken);
        if (attempt) name = lost_name(record->sector + attempt);
        else mark_as_scratch(&name);
    }
    int result = __alto_enter(&search, &name, &file);
    if (result == -ENOSPC) return scavenger->is_short_of_room = true;
    TRY(result);
    report_repair(scavenger, &name, "it was in no directory, and is entered");
    TRY(accept(scavenger, record, &name, &search.cursor.file));
    return is_directory(&record->file) ? check_listed_directories(scavenger) : 0;
}

/* Directories go first, since they may list the other strays. */
static int adopt_strays(Scavenger *scavenger) {
    for (int directories = true; directories >= false; directories--)
        for (Record *record = scavenger->records; record < scavenger->end; record++)
            if (!record->is_listed && is_directory(&record->file) == directories) TRY(adopt(scavenger, record));
    return 0;
}

static int write_descriptor(Scavenger *scavenger) {
    Volume *volume = &scavenger->volume;
    Cursor *file = &volume->descriptor;
    Search search;
    TRY(__alto_search(&search, volume, &volume->main));
    int found = __alto_find(&search, &descriptor_name);
    TRY(found);
    TRY(found ? __alto_start(file, volume, &search.file) : __alto_create(file, volume, false, &descriptor_name));
    if (!found) TRY(__alto_enter(&search, &descriptor_name, &file->file));
    if (!found) report_repair(scavenger, &descriptor_name, "it was missing, and is made anew");

    Descriptor header = {0};
    uint16_t words = (volume->size + 15u) / 16, free_pages = 0;
    TRY(__alto_read(file, 0, &header, sizeof header));
    /* The file takes its own pages before they are counted. */
    TRY(__alto_write(file, sizeof header + 2L * words - 1, "", 1));
    for (uint16_t word = 0; word < words; word++) {
        uint16_t bits = 0;
        for (uint16_t sector = 16 * word, left = 16; left; sector++, left--) {
            AltoLabel label;
            bool is_spare = read_label(volume, sector, &label) && is_free(&label);
            bits = bits << 1 | !is_spare;
            free_pages += is_spare;
        }
        TRY(__alto_write(file, sizeof header + 2L * word, &(Word){bits >> 8, bits}, sizeof(Word)));
    }
    set_shape(&header.shape, volume->disk);
    if (__alto_last_serial(volume) > get_long(header.last_serial)) set_long(header.last_serial, volume->last_serial);
    set(&header.table_words, words);
    set(&header.free_pages, free_pages);
    TRY(__alto_write(file, 0, &header, sizeof header));
    TRY(__alto_update_leader(file, NULL, NULL));
    return __alto_flush(file);
}

static int scavenge(Scavenger *scavenger, AltoDisk *disk) {
    Volume *volume = &scavenger->volume;
    int result = __alto_start_volume(volume, disk);
    if (result == -EILSEQ || result == -EIO) result = write_main_leader(volume);
    TRY(result);
    volume->has_descriptor = false;
    TRY(__alto_mend_files(scavenger));
    Record *main = record_of(scavenger, &volume->main.id);
    if (!main) return -EIO;
    TRY(check_directory(scavenger, main));
    TRY(check_listed_directories(scavenger));
    TRY(adopt_strays(scavenger));
    TRY(write_descriptor(scavenger));
    if (scavenger->is_short_of_room)
        report_repair(scavenger, &(Name){0}, "the disk is too full for some repairs: delete a file and repeat");
    return scavenger->repairs;
}

WEAK int alto_scavenge(AltoDisk *disk, Zone *zone, void (*report)(AltoDisk *, const char *name, const char *repair)) {
    Scavenger scavenger = {.report = report};
    bool fits = size_of_disk(disk) <= SIZE_MAX / sizeof(Record);
    scavenger.records = fits ? zone_allocate(zone, size_of_disk(disk) * sizeof(Record)) : NULL;
    int result = scavenger.records ? scavenge(&scavenger, disk) : -ENOMEM;
    zone_free(zone, scavenger.records);
    return checked(result);
}

/* Scavenging a disk of free pages makes the main directory and the descriptor. */
WEAK int alto_format(AltoDisk *disk, Zone *zone) {
    if (disk->__volume) return checked(-EBUSY);
    for (uint16_t sector = 0, size = size_of_disk(disk); sector < size; sector++)
        if (checked(disk->write(disk, sector, &free_label, NULL))) return -1;
    return alto_scavenge(disk, zone, NULL) < 0 ? -1 : 0;
}

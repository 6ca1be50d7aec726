/* Mounting a disk, and the operations on names. */
#include "volume.h"
#include <stdlib.h>

static Volume *mounted;

int __alto_start_volume(Volume *volume, AltoDisk *disk) {
    if (disk->drives - 1u >= 2 || disk->cylinders - 1u >= 512) return -EINVAL;
    if (disk->heads - 1u >= 2 || disk->sectors - 1u >= 16) return -EINVAL;
    if (disk->__volume) return -EBUSY;
    memset(volume, 0, sizeof *volume);
    volume->disk = disk;
    volume->size = size_of_disk(disk);
    volume->main = (FileHint){{1, DIRECTORY, MAIN_SERIAL}, MAIN_LEADER};
    AltoLabel label;
    TRY(disk->read(disk, MAIN_LEADER, &label, NULL));
    if (!is_in_file(&label) || !is_directory(&label.file) || label.page) return -EILSEQ;

    Search search;
    Descriptor header;
    volume->main.id = label.file;
    volume->has_descriptor = !__alto_search(&search, volume, &volume->main)
                          && __alto_find(&search, &descriptor_name) > 0
                          && !__alto_start(&volume->descriptor, volume, &search.file)
                          && __alto_read(&volume->descriptor, 0, &header, sizeof header) == sizeof header;
    /* With one of a pair of packs, every link to the other would look broken. */
    bool is_half = volume->has_descriptor && get(&header.shape.drives) == 2 && disk->drives == 1;
    return is_half && get(&header.shape.cylinders) == disk->cylinders ? -ENXIO : 0;
}

WEAK int alto_mount(AltoDisk *disk) {
    Volume *volume = malloc(sizeof *volume);
    if (!volume) return -1;
    if (checked(__alto_start_volume(volume, disk))) return free(volume), -1;
    volume->next = mounted;
    disk->__volume = mounted = volume;
    return 0;
}

WEAK int alto_unmount(AltoDisk *disk) {
    Volume *volume = disk->__volume, **link = &mounted;
    if (!volume) return checked(-ENODEV);
    int result = 0;
    while (volume->open_files) result |= fclose((FILE *)volume->open_files);
    while (*link != volume) link = &(*link)->next;
    *link = volume->next;
    disk->__volume = NULL;
    free(volume);
    return result;
}

/* C closes a program's files when it exits. */
__attribute__((__destructor__)) static void close_at_exit(void) {
    for (Volume *volume = mounted; volume; volume = volume->next)
        while (volume->open_files) fclose((FILE *)volume->open_files);
}

/* Returns whether a directory lists any file but itself. */
static int has_files(Volume *volume, const FileHint *directory) {
    Search search;
    int more;
    TRY(__alto_search(&search, volume, directory));
    while ((more = __alto_next_entry(&search)) > 0)
        if (search.is_file && !same_file(&search.file.id, &directory->id)) break;
    return more;
}

static int remove_path(Volume *volume, const char *path) {
    Search search;
    int found = __alto_find_path(&search, volume, path, &(Name){0});
    if (found <= 0) return found ? found : -ENOENT;
    if (is_vital(volume, &search.file)) return -EACCES;
    int is_full = is_directory(&search.file.id) ? has_files(volume, &search.file) : false;
    if (is_full) return is_full < 0 ? is_full : -EEXIST;
    TRY(__alto_erase(&search));
    TRY(__alto_discard(volume, &search.file));
    return __alto_save_hints(volume);
}

static int make_directory(Volume *volume, const char *path) {
    Search search;
    Cursor made;
    Name name;
    int found = __alto_find_path(&search, volume, path, &name);
    if (found) return found < 0 ? found : -EEXIST;
    if (!is_legal(&name)) return -EINVAL;
    TRY(__alto_create(&made, volume, true, &name));
    TRY(__alto_update_leader(&made, NULL, &search.cursor.file));
    TRY(__alto_flush(&made));
    int result = __alto_enter(&search, &name, &made.file);
    if (result == -ENOSPC) __alto_destroy(volume, &made.file);
    return first_failure(result, __alto_save_hints(volume));
}

static int list(Volume *volume, const char *path, void (*each)(const AltoEntry *, void *), void *context) {
    Search search = {.file = volume->main};
    int more = *path ? __alto_find_path(&search, volume, path, &(Name){0}) : true;
    if (more <= 0) return more ? more : -ENOENT;
    TRY(__alto_search(&search, volume, &search.file));
    while ((more = __alto_next_entry(&search)) > 0) {
        if (!search.is_file) continue;
        AltoEntry entry = {.is_directory = is_directory(&search.file.id), .length = -1};
        Cursor file;
        spell(entry.name, &search.entry.name);
        if (!__alto_start(&file, volume, &search.file)) {
            entry.created = get_long(file.leader.created);
            if ((entry.length = __alto_length(&file)) < 0) entry.length = -1;
        }
        each(&entry, context);
    }
    return more;
}

WEAK int alto_remove(AltoDisk *disk, const char *path) {
    return checked(disk->__volume ? remove_path(disk->__volume, path) : -ENODEV);
}

WEAK int alto_make_directory(AltoDisk *disk, const char *path) {
    return checked(disk->__volume ? make_directory(disk->__volume, path) : -ENODEV);
}

WEAK int alto_list(AltoDisk *disk, const char *path, void (*each)(const AltoEntry *, void *), void *context) {
    return checked(disk->__volume ? list(disk->__volume, path, each, context) : -ENODEV);
}

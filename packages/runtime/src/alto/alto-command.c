/*
 * The part of `passloom disk` that runs on the simulator. Its arguments are an operation and a path on the disk, which
 * is the file "image". It prints records whose fields end with a zero byte, and exits with errno.
 */
#include "volume.h"

static void print_entry(const AltoEntry *entry, void *unused) {
    unsigned long created = entry->created;
    printf("%s%c%d%c%ld%c%lu%c", entry->name, 0, entry->is_directory, 0, entry->length, 0, created, 0);
}

static void print_repair(AltoDisk *disk, const char *name, const char *repair) {
    printf("%s%c%s%c", name, 0, repair, 0);
}

static int copy(FILE *to, FILE *from) {
    char block[4 * PAGE];
    if (!to || !from) return -1;
    for (size_t count; (count = fread(block, 1, sizeof block, from));)
        if (fwrite(block, 1, count, to) < count) return -1;
    return ferror(from) ? -1 : fclose(to);
}

static int perform(const char *operation, const char *path) {
    static AltoImage image;
    AltoDisk *disk = &image.disk;
    FILE *file = fopen("image", "r+");
    if (!file || alto_image(&image, file)) return errno = ENOEXEC, -1;
    disk->time = time;
    if (!strcmp(operation, "create")) return alto_format(disk, &system_zone);
    if (!strcmp(operation, "repair")) return alto_scavenge(disk, &system_zone, print_repair);
    if (alto_mount(disk)) return -1;
    if (!strcmp(operation, "list")) return alto_list(disk, path, print_entry, NULL);
    if (!strcmp(operation, "read")) return copy(stdout, alto_open(disk, path, "r"));
    if (!strcmp(operation, "write")) return copy(alto_open(disk, path, "w"), stdin);
    if (!strcmp(operation, "mkdir")) return alto_make_directory(disk, path);
    return alto_remove(disk, path);
}

int __alto_command(char **arguments) { return perform(arguments[1], arguments[2]) < 0 ? errno : 0; }

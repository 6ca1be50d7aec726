/* Prints every file of a disk image's main directory: a line with its length and name, and then its bytes. */
#include <passloom/alto.h>
#include <stdlib.h>

static AltoImage image;

static void dump(const AltoEntry *entry, void *unused) {
    static char block[4096];
    FILE *file = alto_open(&image.disk, entry->name, "r");
    if (!file) perror(entry->name), exit(1);
    printf("%ld %s\n", entry->length, entry->name);
    for (size_t count; (count = fread(block, 1, sizeof block, file));) fwrite(block, 1, count, stdout);
    fclose(file);
}

int main(int count, char **arguments) {
    FILE *file = fopen(arguments[1], "r");
    if (file && !alto_image(&image, file) && !alto_mount(&image.disk) && !alto_list(&image.disk, "", dump, NULL))
        return 0;
    perror(arguments[1]);
    return 1;
}

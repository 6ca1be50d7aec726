/* A disk in a file. Each sector is a spare word, a header of two, the label and the data, with low bytes first. */
#include "volume.h"

enum { LABEL_WORDS = 8, HEADER_AT = 2, LABEL_AT = 6, DATA_AT = LABEL_AT + 2 * LABEL_WORDS, SECTOR = DATA_AT + PAGE };

static uint16_t word_at(const unsigned char *bytes) { return bytes[0] | bytes[1] << 8; }
static void put_word(unsigned char *bytes, uint16_t word) { bytes[0] = word, bytes[1] = word >> 8; }

static void copy_swapped(unsigned char *to, const unsigned char *from) {
    for (int i = 0; i < PAGE; i += 2) to[i] = from[i + 1], to[i + 1] = from[i];
}

static bool fetch(FILE *file, unsigned sector, unsigned char *bytes, size_t length) {
    return !fseek(file, (long)sector * SECTOR, SEEK_SET) && fread(bytes, 1, length, file) == length;
}

static int read_sector(AltoDisk *disk, unsigned sector, AltoLabel *label, void *data) {
    unsigned char bytes[SECTOR];
    if (!fetch(((AltoImage *)disk)->file, sector, bytes, data ? SECTOR : DATA_AT)) return -EIO;
    for (int i = 0; i < LABEL_WORDS; i++) ((uint16_t *)label)[i] = word_at(bytes + LABEL_AT + 2 * i);
    if (data) copy_swapped(data, bytes + DATA_AT);
    return 0;
}

static int write_sector(AltoDisk *disk, unsigned sector, const AltoLabel *label, const void *data) {
    FILE *file = ((AltoImage *)disk)->file;
    unsigned char bytes[SECTOR] = {0};
    put_word(bytes + HEADER_AT + 2, __alto_real_address(disk, sector));
    for (int i = 0; i < LABEL_WORDS; i++) put_word(bytes + LABEL_AT + 2 * i, ((const uint16_t *)label)[i]);
    if (data) copy_swapped(bytes + DATA_AT, data);
    bool is_written = !fseek(file, (long)sector * SECTOR + HEADER_AT, SEEK_SET)
                   && fwrite(bytes + HEADER_AT, SECTOR - HEADER_AT, 1, file) && !fflush(file);
    return is_written ? 0 : -EIO;
}

WEAK int alto_image(AltoImage *image, FILE *file) {
    AltoDisk *disk = &image->disk;
    *image = (AltoImage){{read_sector, write_sector, 1, 203, 2, 12}, file};
    long length = fseek(file, 0, SEEK_END) ? -1 : ftell(file), count = length / SECTOR;
    if (length <= 0) return length;
    /* The last sector's header holds the greatest address. */
    unsigned char bytes[LABEL_AT];
    if (length % SECTOR || count > 0x8000 || !fetch(file, count - 1, bytes, sizeof bytes)) return checked(-EINVAL);
    uint16_t last = word_at(bytes + HEADER_AT + 2);
    disk->drives = (last >> 1 & 1) + 1;
    disk->cylinders = (last >> 3 & 0x1ff) + 1;
    disk->heads = (last >> 2 & 1) + 1;
    disk->sectors = (last >> 12) + 1;
    return checked(count > 1 && size_of_disk(disk) == count ? 0 : -EINVAL);
}

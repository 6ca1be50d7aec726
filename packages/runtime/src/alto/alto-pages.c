/* Disk addresses, and the allocation of pages. The descriptor's bits say where to look; the label decides. */
#include "volume.h"

uint16_t __alto_real_address(const AltoDisk *disk, uint16_t sector) {
    uint16_t track = sector / disk->sectors, cylinder = track / disk->heads;
    return (sector % disk->sectors) << 12 | (cylinder % disk->cylinders) << 3 | (track % disk->heads) << 2
         | (cylinder / disk->cylinders) << 1;
}

uint16_t __alto_sector(const AltoDisk *disk, uint16_t real) {
    uint16_t cylinder = (real >> 1 & 1) * disk->cylinders + (real >> 3 & 0x1ff);
    return (cylinder * disk->heads + (real >> 2 & 1)) * disk->sectors + (real >> 12);
}

static long byte_for(uint16_t sector) { return sizeof(Descriptor) + sector / 8; }

static bool seems_used(Volume *volume, uint16_t sector) {
    unsigned char bits = 0;
    if (volume->has_descriptor) __alto_read(&volume->descriptor, byte_for(sector), &bits, 1);
    return bits << sector % 8 & 0x80;
}

/* Failing to keep a hint is no failure. */
static void note_use(Volume *volume, uint16_t sector, bool used) {
    Cursor *descriptor = &volume->descriptor;
    unsigned char bits;
    if (!volume->has_descriptor || seems_used(volume, sector) == used) return;
    if (__alto_read(descriptor, byte_for(sector), &bits, 1) != 1) return;
    bits ^= 0x80 >> sector % 8;
    __alto_write(descriptor, byte_for(sector), &bits, 1);
    volume->pages_freed += used ? -1 : 1;
}

long __alto_allocate(Volume *volume, const AltoLabel *wanted) {
    AltoDisk *disk = volume->disk;
    for (int round = 0; round < 2; round++) {
        for (uint16_t left = volume->size; left; left--) {
            if (++volume->last_allocated == volume->size) volume->last_allocated = 1;
            uint16_t sector = volume->last_allocated;
            AltoLabel label;
            /* The second round trusts no bits. */
            if ((!round && seems_used(volume, sector)) || disk->read(disk, sector, &label, NULL)) continue;
            note_use(volume, sector, true);
            if (!is_free(&label)) continue;
            TRY(disk->write(disk, sector, wanted, NULL));
            return sector;
        }
    }
    return -ENOSPC;
}

int __alto_release(Volume *volume, uint16_t sector) {
    TRY(volume->disk->write(volume->disk, sector, &free_label, NULL));
    note_use(volume, sector, false);
    return 0;
}

/* Two files with one number could not be told apart, so the descriptor's count is checked against every label. */
uint32_t __alto_last_serial(Volume *volume) {
    if (volume->last_serial) return volume->last_serial;
    Descriptor header = {0};
    if (volume->has_descriptor) __alto_read(&volume->descriptor, 0, &header, sizeof header);
    uint32_t last = get_long(header.last_serial);
    if (last < MAIN_SERIAL || last >> 16 > SERIAL_BITS / 2) last = MAIN_SERIAL;
    for (uint16_t sector = 0; sector < volume->size; sector++) {
        AltoLabel label;
        if (volume->disk->read(volume->disk, sector, &label, NULL) || !is_in_file(&label)) continue;
        uint32_t serial = (uint32_t)(label.file.serial_high & SERIAL_BITS) << 16 | label.file.serial_low;
        if (serial > last) last = serial;
    }
    return volume->last_serial = last;
}

int __alto_save_hints(Volume *volume) {
    Descriptor header;
    if (!volume->has_descriptor) return 0;
    if (__alto_read(&volume->descriptor, 0, &header, sizeof header) != sizeof header) return 0;
    if (volume->last_serial) set_long(header.last_serial, volume->last_serial);
    set(&header.free_pages, get(&header.free_pages) + volume->pages_freed);
    volume->pages_freed = 0;
    TRY(__alto_write(&volume->descriptor, 0, &header, sizeof header));
    return __alto_flush(&volume->descriptor);
}

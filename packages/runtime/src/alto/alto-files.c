/* Files as chains of pages. Every address is only a hint: the label there is checked, and failing that all are. */
#include "volume.h"

int __alto_flush(Cursor *cursor) {
    AltoDisk *disk = cursor->volume->disk;
    if (cursor->dirty) TRY(disk->write(disk, cursor->address, &cursor->label, cursor->data));
    return cursor->dirty = false;
}

static bool holds(Cursor *cursor, uint16_t sector, uint16_t page, AltoLabel *label) {
    return read_label(cursor->volume, sector, label) && label->page == page
        && same_file(&label->file, &cursor->file.id);
}

static int load(Cursor *cursor, uint16_t page, uint16_t sector) {
    AltoLabel label;
    TRY(__alto_flush(cursor));
    for (uint16_t other = 1; !holds(cursor, sector, page, &label); sector = other++)
        if (other >= cursor->volume->size) return -EIO;
    /* If the read fails, the cursor holds no page, and will start again from the leader. */
    cursor->address = 0;
    TRY(cursor->volume->disk->read(cursor->volume->disk, sector, &cursor->label, cursor->data));
    cursor->address = sector;
    if (!page) cursor->file.leader = sector;
    return 0;
}

int __alto_start(Cursor *cursor, Volume *volume, const FileHint *file) {
    cursor->volume = volume;
    cursor->file = *file;
    cursor->dirty = false;
    return load(cursor, 0, file->leader);
}

int __alto_go_to(Cursor *cursor, uint16_t page) {
    const AltoDisk *disk = cursor->volume->disk;
    const AltoLabel *label = &cursor->label;
    if (!cursor->address || (label->page && page <= label->page / 2)) TRY(load(cursor, 0, cursor->file.leader));
    while (label->page > page) TRY(load(cursor, label->page - 1, __alto_sector(disk, label->previous)));
    while (label->page < page && label->next) TRY(load(cursor, label->page + 1, __alto_sector(disk, label->next)));
    return 0;
}

static uint16_t page_of(long position) { return position / PAGE < UINT16_MAX ? position / PAGE + 1 : UINT16_MAX; }
static long start_of(const AltoLabel *label) { return (label->page - 1L) * PAGE; }
static int bytes_in(const AltoLabel *label) {
    return label->next || !label->page || label->length > PAGE ? PAGE : label->length;
}

long __alto_length(Cursor *cursor) {
    if (cursor->address && !cursor->label.page) {
        uint16_t sector = get(&cursor->leader.last_address), page = get(&cursor->leader.last_page);
        AltoLabel label;
        if (holds(cursor, sector, page, &label)) TRY(load(cursor, page, sector));
    }
    TRY(__alto_go_to(cursor, UINT16_MAX));
    return start_of(&cursor->label) + bytes_in(&cursor->label);
}

long __alto_read(Cursor *cursor, long position, void *to, size_t length) {
    size_t done = 0;
    while (done < length) {
        TRY(__alto_go_to(cursor, page_of(position)));
        long offset = position - start_of(&cursor->label), count = bytes_in(&cursor->label) - offset;
        if (count <= 0) break;
        if ((size_t)count > length - done) count = length - done;
        memcpy((char *)to + done, cursor->data + offset, count);
        done += count;
        position += count;
    }
    return done;
}

/* The new page is on the disk before the link to it, so that the chain is whole at every moment. */
static int add_page(Cursor *cursor) {
    const AltoDisk *disk = cursor->volume->disk;
    AltoLabel label = {0, __alto_real_address(disk, cursor->address), 0, 0, cursor->label.page + 1, cursor->file.id};
    long sector = __alto_allocate(cursor->volume, &label);
    if (sector < 0) return sector;
    cursor->label.next = __alto_real_address(disk, sector);
    cursor->label.length = PAGE;
    cursor->dirty = true;
    return 0;
}

int __alto_write(Cursor *cursor, long position, const void *from, size_t length) {
    while (length) {
        TRY(__alto_go_to(cursor, page_of(position)));
        long offset = position - start_of(&cursor->label);
        if (offset > PAGE) offset = PAGE;
        int count = length < (size_t)(PAGE - offset) ? length : PAGE - offset, had = bytes_in(&cursor->label);
        /* The last page is never full. */
        if (!cursor->label.next && offset + count == PAGE) TRY(add_page(cursor));
        else if (offset + count > had) cursor->label.length = offset + count;
        if (offset > had) memset(cursor->data + had, 0, offset - had);
        memcpy(cursor->data + offset, from, count);
        cursor->dirty = true;
        from = (const char *)from + count;
        length -= count;
        position += count;
    }
    return 0;
}

int __alto_create(Cursor *cursor, Volume *volume, bool as_directory, const Name *name) {
    uint32_t serial = volume->last_serial = __alto_last_serial(volume) + 1;
    AltoLabel label = {.length = PAGE, .file = {1, serial >> 16 | (as_directory ? DIRECTORY : 0), serial}};
    long sector = is_in_file(&label) ? __alto_allocate(volume, &label) : -ENOSPC;
    if (sector < 0) return sector;
    TRY(__alto_start(cursor, volume, &(FileHint){label.file, sector}));
    cursor->leader.name = *name;
    int result = add_page(cursor);
    if (result) __alto_release(volume, sector);
    return result ? result : __alto_flush(cursor);
}

int __alto_update_leader(Cursor *cursor, const Name *name, const FileHint *directory) {
    TRY(__alto_go_to(cursor, UINT16_MAX));
    uint16_t sector = cursor->address, page = cursor->label.page, length = cursor->label.length;
    TRY(__alto_go_to(cursor, 0));
    Leader *leader = &cursor->leader;
    set(&leader->last_address, sector);
    set(&leader->last_page, page);
    set(&leader->last_length, length);
    if (!get(&leader->property_span)) set(&leader->property_span, PROPERTY_SPAN);
    if (name) leader->name = *name;
    if (directory) set_pointer(&leader->directory, directory);
    cursor->dirty = true;
    return 0;
}

/* The leader goes first, so that what a power cut leaves is not mistaken for the file. */
int __alto_destroy(Volume *volume, const FileHint *file) {
    Cursor cursor;
    TRY(__alto_start(&cursor, volume, file));
    for (;;) {
        TRY(__alto_release(volume, cursor.address));
        if (!cursor.label.next) return 0;
        TRY(load(&cursor, cursor.label.page + 1, __alto_sector(volume->disk, cursor.label.next)));
    }
}

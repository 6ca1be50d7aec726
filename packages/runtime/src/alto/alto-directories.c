/* Directories: files that hold a sequence of entries, each of which is free or pairs a name with a file. */
#include "volume.h"

enum { NAME_OFFSET = offsetof(Entry, name) };

static int bytes_for(const Name *name) { return NAME_OFFSET + ((name->length + 2) & ~1); }

int __alto_search(Search *search, Volume *volume, const FileHint *directory) {
    search->next = 0;
    return is_directory(&directory->id) ? __alto_start(&search->cursor, volume, directory) : -ENOTDIR;
}

int __alto_next_entry(Search *search) {
    Entry *entry = &search->entry;
    long count = __alto_read(&search->cursor, search->position = search->next, &entry->header, sizeof(Word));
    if (count <= 0) return count;
    int length = 2 * (get(&entry->header) & ENTRY_LENGTH);
    if (count < 2 || !length) return -EILSEQ;
    memset(entry, 0, sizeof *entry);
    TRY(__alto_read(&search->cursor, search->position, entry, length < (int)sizeof *entry ? length : sizeof *entry));
    search->next += length;
    TRY(count = __alto_read(&search->cursor, search->next - 1, &(char){0}, 1));
    if (!count) return -EILSEQ;
    const Name *name = &entry->name;
    bool has_name = name->length && name->length <= sizeof name->text && bytes_for(name) <= length;
    search->is_file = has_name && get(&entry->header) - length / 2 == FILE_ENTRY;
    search->file = (FileHint){id_in(&entry->file), get(&entry->file.leader)};
    return true;
}

static bool same_name(const Name *a, const Name *b) {
    if (a->length != b->length) return false;
    for (int i = 0; i < a->length; i++)
        if (lower_case(a->text[i]) != lower_case(b->text[i])) return false;
    return true;
}

int __alto_find(Search *search, const Name *name) {
    int found;
    search->next = 0;
    while ((found = __alto_next_entry(search)) > 0)
        if (search->is_file && same_name(&search->entry.name, name)) break;
    return found;
}

int __alto_find_path(Search *search, Volume *volume, const char *path, Name *name) {
    for (FileHint directory = volume->main;; directory = search->file) {
        const char *start = path;
        while (*path && *path != '>') path++;
        size_t length = path - start - (path > start && path[-1] == '.');
        if (length > ALTO_NAME_MAX) return -ENAMETOOLONG;
        *name = (Name){length + 1};
        memcpy(name->text, start, length);
        name->text[length] = '.';
        TRY(__alto_search(search, volume, &directory));
        int found = __alto_find(search, name);
        if (found < 0 || !*path++) return found;
        if (!found) return -ENOENT;
    }
}

static int put_header(Search *search, long position, int type, int length) {
    Word header;
    set(&header, type | length / 2);
    return __alto_write(&search->cursor, position, &header, sizeof header);
}

/* The entry stays free until its body is whole, and each step leaves a directory that can be read. */
int __alto_enter(Search *search, const Name *name, const FileHint *file) {
    Entry entry = {.name = *name};
    int length = bytes_for(name), more = true;
    long start = search->next = 0;
    while (search->next - start < length && (more = __alto_next_entry(search)) > 0)
        if (get(&search->entry.header) > ENTRY_LENGTH) start = search->next;
    TRY(more);
    if (!more) start = search->next;
    long spare = search->next - start - length;
    if (spare > 0) TRY(put_header(search, start + length, FREE_ENTRY, spare));
    set(&entry.header, FREE_ENTRY | length / 2);
    set_pointer(&entry.file, file);
    TRY(__alto_write(&search->cursor, start, &entry, length));
    TRY(put_header(search, start, FILE_ENTRY, length));
    if (!more) TRY(__alto_update_leader(&search->cursor, NULL, NULL));
    return __alto_flush(&search->cursor);
}

int __alto_redirect(Search *search, const FileHint *file) {
    FilePointer pointer;
    set_pointer(&pointer, file);
    TRY(__alto_write(&search->cursor, search->position + offsetof(Entry, file), &pointer, sizeof pointer));
    return __alto_flush(&search->cursor);
}

int __alto_erase(Search *search) {
    TRY(put_header(search, search->position, FREE_ENTRY, search->next - search->position));
    return __alto_flush(&search->cursor);
}

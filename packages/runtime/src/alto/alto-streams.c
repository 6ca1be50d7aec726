/*
 * Files as streams.
 *
 * A new file is written apart from the one that it replaces. Closing it changes the directory's entry, and only then
 * frees the old pages, so at every moment the name stands for one whole file.
 */
#include "../stream/buffer.h"
#include "volume.h"
#include <stdlib.h>

typedef struct OpenFile {
    Stream stream;
    Cursor cursor;
    long position;
    bool reads, writes, appends, is_new, is_changed;
    /* It has left its directory, and goes when its last stream closes. */
    bool is_doomed;
    int write_failure;
    /* Where a new file is to be entered. */
    FileHint directory;
    Name name;
    struct OpenFile *next;
    unsigned char buffer[STREAM_PUT_BACK + PAGE];
} OpenFile;

static long read_file(Stream *stream, void *to, size_t length) {
    OpenFile *file = (OpenFile *)stream;
    long count = file->reads ? __alto_read(&file->cursor, file->position, to, length) : -EBADF;
    if (count > 0) file->position += count;
    return count;
}

static long seek_file(Stream *stream, long offset, int whence) {
    OpenFile *file = (OpenFile *)stream;
    long base = whence == SEEK_END ? __alto_length(&file->cursor) : whence == SEEK_CUR ? file->position : 0;
    TRY(base);
    long position = (unsigned long)base + offset;
    return position < 0 ? -EINVAL : (file->position = position);
}

static long write_file(Stream *stream, const void *from, size_t length) {
    OpenFile *file = (OpenFile *)stream;
    if (file->appends) TRY(seek_file(stream, 0, SEEK_END));
    file->is_changed = true;
    int result = __alto_write(&file->cursor, file->position, from, length);
    if (!result && !file->is_new) result = __alto_flush(&file->cursor);
    if (result) return file->write_failure = result;
    file->position += length;
    return length;
}

static OpenFile *stream_on(Volume *volume, const FileHint *wanted) {
    OpenFile *file = volume->open_files;
    while (file && !same_file(&file->cursor.file.id, &wanted->id)) file = file->next;
    return file;
}

int __alto_discard(Volume *volume, const FileHint *unlisted) {
    OpenFile *file = stream_on(volume, unlisted);
    if (!file) return __alto_destroy(volume, unlisted);
    file->is_doomed = true;
    return 0;
}

static int record_change(OpenFile *file) {
    const AltoDisk *disk = file->cursor.volume->disk;
    Leader *leader = &file->cursor.leader;
    TRY(__alto_update_leader(&file->cursor, file->is_new ? &file->name : NULL, &file->directory));
    uint32_t now = disk->time ? disk->time(NULL) + SECONDS_BEFORE_1970 : 0;
    set_long(leader->created, now);
    set_long(leader->written, now);
    return __alto_flush(&file->cursor);
}

static int commit(OpenFile *file) {
    Volume *volume = file->cursor.volume;
    Search search;
    TRY(record_change(file));
    TRY(__alto_search(&search, volume, &file->directory));
    int found = __alto_find(&search, &file->name);
    TRY(found);
    if (found && is_directory(&search.file.id)) return -EISDIR;
    /* After a write that fails, the entry may name either file, so both must stay. */
    const FileHint *made = &file->cursor.file;
    int result = found ? __alto_redirect(&search, made) : __alto_enter(&search, &file->name, made);
    file->is_doomed = result == -ENOSPC;
    return result || !found ? result : __alto_discard(volume, &search.file);
}

static int close_file(Stream *stream) {
    OpenFile *file = (OpenFile *)stream;
    Volume *volume = file->cursor.volume;
    OpenFile **link = &volume->open_files;
    while (*link != file) link = &(*link)->next;
    *link = file->next;

    int result = file->write_failure;
    if (file->is_new) {
        file->is_doomed = true;
        if (!result) result = commit(file);
    } else if (file->is_changed) result = first_failure(result, record_change(file));
    if (file->is_doomed) {
        result = first_failure(result, __alto_flush(&file->cursor));
        result = first_failure(result, __alto_discard(volume, &file->cursor.file));
    }
    return file->writes || file->is_doomed ? first_failure(result, __alto_save_hints(volume)) : result;
}

static int attach(OpenFile *file, Volume *volume, const char *path, const char *mode) {
    static const StreamDevice reader = {read_file, NULL, seek_file, close_file};
    static const StreamDevice writer = {read_file, write_file, seek_file, close_file};
    if (*mode != 'r' && *mode != 'w' && *mode != 'a') return -EINVAL;
    file->reads = *mode == 'r' || strchr(mode, '+');
    file->writes = *mode != 'r' || strchr(mode, '+');
    file->appends = *mode == 'a';
    stream_open(&file->stream, file->writes ? &writer : &reader, file->buffer, sizeof file->buffer);
    file->stream.__flags = ALLOCATED;

    Search search;
    int found = __alto_find_path(&search, volume, path, &file->name);
    TRY(found);
    if (!found && *mode == 'r') return -ENOENT;
    if (found && strchr(mode, 'x')) return -EEXIST;
    if (found && file->writes && is_directory(&search.file.id)) return -EISDIR;
    if (found && file->writes && is_vital(volume, &search.file)) return -EACCES;
    file->directory = search.cursor.file;
    file->is_new = !found || *mode == 'w';
    if (file->is_new) {
        if (!found && !is_legal(&file->name)) return -EINVAL;
        Name scratch = file->name;
        mark_as_scratch(&scratch);
        return __alto_create(&file->cursor, volume, false, &scratch);
    }
    /* Each stream has its own copy of a page, so only readers can share a file. */
    OpenFile *other = stream_on(volume, &search.file);
    if (other && (other->writes || file->writes)) return -EBUSY;
    TRY(__alto_start(&file->cursor, volume, &search.file));
    if (file->appends && !file->reads) TRY(seek_file(&file->stream, 0, SEEK_END));
    return 0;
}

WEAK FILE *alto_open(AltoDisk *disk, const char *path, const char *mode) {
    Volume *volume = disk->__volume;
    OpenFile *file = calloc(1, sizeof *file);
    if (!file) return NULL;
    if (checked(volume ? attach(file, volume, path, mode) : -ENODEV)) return free(file), NULL;
    file->next = volume->open_files;
    volume->open_files = file;
    return &file->stream;
}

/* The layers of the file system: pages, files, directories. Inside, a failure is a negated error number. */
#pragma once
#include "format.h"

/* Passes a failure on to the caller. */
#define TRY(call) \
    do { \
        long failure = (call); \
        if (failure < 0) return failure; \
    } while (0)

typedef struct __alto_volume Volume;

/* A file's name in labels, and a hint of where its leader is. */
typedef struct {
    AltoFileId id;
    uint16_t leader;
} FileHint;

/* One page of a file, in memory. It is written before another takes its place, so changes reach the disk in order. */
typedef struct {
    Volume *volume;
    FileHint file;
    uint16_t address;
    bool dirty;
    AltoLabel label;
    union {
        unsigned char data[PAGE];
        Leader leader;
    };
} Cursor;

struct __alto_volume {
    AltoDisk *disk;
    uint16_t size, last_allocated;
    FileHint main;
    /* Zero until the labels have been searched for it. */
    uint32_t last_serial;
    /* Since the descriptor was saved. */
    int pages_freed;
    bool has_descriptor;
    Cursor descriptor;
    struct OpenFile *open_files;
    Volume *next;
};

/* Labels link pages by the address that the drive understands. Everything else counts sectors. */
uint16_t __alto_real_address(const AltoDisk *, uint16_t sector);
uint16_t __alto_sector(const AltoDisk *, uint16_t real_address);
/* Finds a free sector, and writes the label there with no data. */
long __alto_allocate(Volume *, const AltoLabel *);
int __alto_release(Volume *, uint16_t sector);
uint32_t __alto_last_serial(Volume *);
/* Brings the descriptor up to date. */
int __alto_save_hints(Volume *);

/* Puts the cursor on the file's leader. */
int __alto_start(Cursor *, Volume *, const FileHint *);
/* Moves to a page, or to the last if the file is shorter. */
int __alto_go_to(Cursor *, uint16_t page);
int __alto_flush(Cursor *);
long __alto_length(Cursor *);
long __alto_read(Cursor *, long position, void *to, size_t length);
int __alto_write(Cursor *, long position, const void *from, size_t length);
/* Makes an empty file that no directory lists. */
int __alto_create(Cursor *, Volume *, bool as_directory, const Name *);
/* Moves to the leader, and brings it up to date in memory. The name and the directory may be null. */
int __alto_update_leader(Cursor *, const Name *, const FileHint *directory);
int __alto_destroy(Volume *, const FileHint *);

/* A directory, and a place in it. */
typedef struct {
    Cursor cursor;
    long position, next;
    Entry entry;
    /* What the entry names, if it is a file's. */
    bool is_file;
    FileHint file;
} Search;

int __alto_search(Search *, Volume *, const FileHint *directory);
/* These return whether there is such an entry. */
int __alto_next_entry(Search *);
int __alto_find(Search *, const Name *);
/* Leaves the search in the path's last directory, and the name as the path's last. */
int __alto_find_path(Search *, Volume *, const char *path, Name *);
/* Adds an entry, changes the present one's file, or frees it. */
int __alto_enter(Search *, const Name *, const FileHint *);
int __alto_redirect(Search *, const FileHint *);
int __alto_erase(Search *);

/* Destroys a file that no directory lists, or leaves that to the last stream that is open on it. */
int __alto_discard(Volume *, const FileHint *);

/* Reads the main directory's identity and finds the descriptor. */
int __alto_start_volume(Volume *, AltoDisk *);

static inline uint16_t size_of_disk(const AltoDisk *disk) {
    return disk->drives * disk->cylinders * disk->heads * disk->sectors;
}

/* False for a sector that cannot be read, or cannot be part of a file. */
static inline bool read_label(Volume *volume, uint16_t sector, AltoLabel *label) {
    return sector && sector < volume->size && !volume->disk->read(volume->disk, sector, label, NULL);
}

static inline int first_failure(int first, int second) { return first ? first : second; }

static inline bool is_vital(const Volume *volume, const FileHint *file) {
    return same_file(&file->id, &volume->main.id)
        || (volume->has_descriptor && same_file(&file->id, &volume->descriptor.file.id));
}

static inline bool is_legal(const Name *name) {
    if (name->length < 2 || name->length > sizeof name->text || name->text[name->length - 1] != '.') return false;
    for (int i = 0; i < name->length; i++)
        if (digit_value(name->text[i]) == 36 && !memchr("+-!$.", name->text[i], 5)) return false;
    return true;
}

static inline AltoFileId id_in(const FilePointer *pointer) {
    return (AltoFileId){get(&pointer->version), get(&pointer->serial_high), get(&pointer->serial_low)};
}

static inline void set_pointer(FilePointer *pointer, const FileHint *file) {
    set(&pointer->serial_high, file->id.serial_high);
    set(&pointer->serial_low, file->id.serial_low);
    set(&pointer->version, file->id.version);
    set(&pointer->unused, 0);
    set(&pointer->leader, file->leader);
}

/* A dollar sign at the end of a name marks a file that was never closed, or one that another has replaced. */
static inline void mark_as_scratch(Name *name) {
    if (name->length < sizeof name->text) name->length++;
    memcpy(name->text + name->length - 2, "$.", 2);
}

/* The name as C has it, without the dot. */
static inline void spell(char text[ALTO_NAME_MAX + 2], const Name *name) {
    size_t length = name->length <= sizeof name->text ? name->length : 0;
    memcpy(text, name->text, length);
    text[length - (length && text[length - 1] == '.')] = '\0';
}

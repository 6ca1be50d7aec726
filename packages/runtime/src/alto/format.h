/* What an Alto disk holds. Records within pages are bytes, each word's high byte first, so they suit any machine. */
#pragma once
#include "../system/system.h"
#include <passloom/alto.h>
#include <string.h>

enum { PAGE = ALTO_PAGE_SIZE, MAIN_LEADER = 1, MAIN_SERIAL = 100 };

#define SECONDS_BEFORE_1970 2177452800ul

/* Bits of a serial number's high word. */
#define DIRECTORY 0x8000u
#define SERIAL_BITS 0x1fffu

typedef struct { unsigned char high, low; } __attribute__((__packed__)) Word;

static inline uint16_t get(const Word *word) { return word->high << 8 | word->low; }
static inline void set(Word *word, uint16_t value) { word->high = value >> 8, word->low = value; }
static inline uint32_t get_long(const Word *words) { return (uint32_t)get(words) << 16 | get(words + 1); }
static inline void set_long(Word *words, uint32_t value) { set(words, value >> 16), set(words + 1, value); }

/* A BCPL string. It ends with a dot, and the rest is zero. */
typedef struct {
    unsigned char length;
    char text[ALTO_NAME_MAX + 1];
} Name;

typedef struct { Word serial_high, serial_low, version, unused, leader; } FilePointer;
typedef struct { Word drives, cylinders, heads, sectors; } Shape;

/* Page 0 of every file. All of it is hints. */
typedef struct {
    Word created[2], written[2], read[2];
    Name name;
    Word first_property;
    Shape shape;
    Word more_properties[215], property_span, flags;
    FilePointer directory;
    Word last_address, last_page, last_length;
} Leader;

_Static_assert(sizeof(Leader) == PAGE, "a leader fills its page");

enum { PROPERTY_SPAN = 26 << 8 | 210, SHAPE_PROPERTY = 1 << 8 | 5 };

/* On the disk an entry is only as long as its name needs. The header has a type above a length in words. */
typedef struct {
    Word header;
    FilePointer file;
    Name name;
} Entry;

enum { ENTRY_LENGTH = 0x3ff, FREE_ENTRY = 0, FILE_ENTRY = 0x400 };

/* The start of the file DiskDescriptor. A bit for each sector follows, which is set if that is in use. */
typedef struct {
    Shape shape;
    Word last_serial[2], unused, table_words, versions_kept, free_pages, spare[6];
} Descriptor;

static const Name main_name = {7, "SysDir."}, descriptor_name = {15, "DiskDescriptor."};
static const AltoLabel free_label = {.file = {0xffff, 0xffff, 0xffff}}, bad_label = {.file = {0xfffe, 0xfffe, 0xfffe}};

static inline bool same_file(const AltoFileId *a, const AltoFileId *b) {
    return a->serial_low == b->serial_low && a->serial_high == b->serial_high && a->version == b->version;
}

static inline bool is_free(const AltoLabel *label) { return same_file(&label->file, &free_label.file); }
/* Older systems mark bad pages otherwise than with -2, but all with a serial number that no file has. */
static inline bool is_in_file(const AltoLabel *label) {
    return (label->file.serial_high & SERIAL_BITS) < SERIAL_BITS - 1;
}
static inline bool is_directory(const AltoFileId *file) { return file->serial_high & DIRECTORY; }

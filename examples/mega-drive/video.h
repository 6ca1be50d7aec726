/* The Mega Drive's video processor: two ports, behind which lie its registers and three memories. */
#include <stdint.h>

#define VIDEO_DATA (*(volatile uint16_t *)0xc00000)
#define VIDEO_DATA_LONG (*(volatile uint32_t *)0xc00000)
#define VIDEO_CONTROL (*(volatile uint16_t *)0xc00004)
#define VIDEO_CONTROL_LONG (*(volatile uint32_t *)0xc00004)

/* Where the tables lie in video memory. Tiles, of 8 by 8 pixels and 32 bytes, fill what is below. */
enum { FRONT_PLANE = 0xc000, SPRITES = 0xd000, SCROLLING = 0xd400, BACK_PLANE = 0xe000 };
enum { PLANE_COLUMNS = 64, MIRRORED = 0x0800, PALETTE = 0x2000 };

/* Each part runs from 0 to 7. */
#define RGB(red, green, blue) ((blue) << 9 | (green) << 5 | (red) << 1)

static inline void set_register(unsigned number, unsigned value) { VIDEO_CONTROL = 0x8000 | number << 8 | value; }

/* Each of these chooses where the words written to the data port go. */
static inline void seek_memory(uint32_t address) { VIDEO_CONTROL_LONG = 0x40000000 | (address & 0x3fff) << 16 | address >> 14; }
static inline void seek_colour(uint32_t index) { VIDEO_CONTROL_LONG = 0xc0000000 | index << 17; }
static inline void seek_vertical_scrolling(void) { VIDEO_CONTROL_LONG = 0x40000010; }

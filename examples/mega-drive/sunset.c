/*
 * A flight into the sunset. main paints the tiles once. After that the vertical-blank interrupt does all the moving:
 * it scrolls each line of the floor by its own amount, turns the floor's colours, and bobs the letters.
 */
#include "video.h"

enum { WIDTH = 320, HEIGHT = 224, HILLS = 96, HORIZON = 128, BANDS = 7, LETTERS = 8 };
enum { SKY_PALETTE, NEAR_PALETTE, FAR_PALETTE, LOGO_PALETTE };

static const uint16_t sky_colours[16] = {
    0,            RGB(0, 0, 1), RGB(1, 0, 2), RGB(2, 0, 3), RGB(3, 0, 4), RGB(4, 1, 4), RGB(5, 1, 4), RGB(6, 2, 3),
    RGB(7, 3, 3), RGB(7, 7, 4), RGB(7, 7, 2), RGB(7, 6, 1), RGB(7, 5, 1), RGB(7, 4, 1), RGB(7, 3, 1), RGB(7, 7, 7),
};
static const uint16_t logo_colours[16] = {
    0,            RGB(7, 7, 7), RGB(6, 7, 7), RGB(5, 7, 7), RGB(3, 7, 7), RGB(2, 6, 7), RGB(1, 5, 7), RGB(1, 4, 7),
    RGB(0, 0, 1), RGB(1, 0, 2), RGB(3, 1, 4),
};
enum { FIRST_SKY = 1, FIRST_SUN = 9, STAR = 15, FIRST_LETTER = 1, SHADOW = 8, HILL = 9, RIDGE = 10 };

/* Five pixels by seven. */
static const uint8_t letters[LETTERS][7] = {
    {30, 17, 17, 30, 16, 16, 16}, {14, 17, 17, 31, 17, 17, 17}, {15, 16, 16, 14, 1, 1, 30},   {15, 16, 16, 14, 1, 1, 30},
    {16, 16, 16, 16, 16, 16, 31}, {14, 17, 17, 17, 17, 17, 14}, {14, 17, 17, 17, 17, 17, 14}, {17, 27, 21, 21, 17, 17, 17},
};

/* Eight lines of pixels, on their way to becoming a row of tiles. */
static uint8_t canvas[8][8 * PLANE_COLUMNS];
static uint16_t free_tile = 1, logo_tiles;

/* Two parabolas: a turn is 256, and the height is 64. */
static int16_t wave(uint8_t angle) {
    int16_t half = angle & 127, height = (int16_t)(half * (128 - half)) >> 6;
    return angle & 128 ? -height : height;
}

static uint16_t add_tile(int column) {
    seek_memory(32 * free_tile);
    for (int y = 0; y < 8; y++) {
        const uint8_t *pixel = &canvas[y][8 * column];
        for (int half = 0; half < 2; half++, pixel += 4) VIDEO_DATA = pixel[0] << 12 | pixel[1] << 8 | pixel[2] << 4 | pixel[3];
    }
    return free_tile++;
}

static void place_tile(uint16_t plane, int row, int column, uint16_t entry) {
    seek_memory(plane + 2 * (PLANE_COLUMNS * row + column));
    VIDEO_DATA = entry;
}

/* Only the left half, which the right mirrors. */
static void paint_sky(uint8_t *line, int16_t y) {
    static const uint8_t dither[2][2] = {{0, 8}, {12, 4}};
    int16_t height = y - 88, reach = 0;
    while (reach * reach + height * height < 46 * 46) reach++;
    int is_slit = y > 80 && (y & 7) < (y - 72) / 10;
    for (int16_t x = 0; x < WIDTH / 2; x++) {
        int16_t shade = y + dither[y & 1][x & 1];
        if (WIDTH / 2 - x <= reach && !is_slit) line[x] = FIRST_SUN + ((shade - 42) >> 4 < 5 ? (shade - 42) >> 4 : 5);
        else line[x] = FIRST_SKY + (shade < HORIZON ? shade >> 4 : 7);
    }
    if (y < 56 && y % 5 == 1) line[y * y * 7 % 157] = STAR;
}

static void paint_hills(uint8_t *line, int16_t y) {
    static int8_t tops[8 * PLANE_COLUMNS];
    for (int16_t x = 0; x < 8 * PLANE_COLUMNS; x++) {
        if (y == HILLS) tops[x] = 19 + (wave(x * 3 / 2) + wave(x * 4 + 40) / 2 + wave(x * 11) / 5) / 9;
        int16_t depth = y - HILLS - tops[x];
        line[x] = depth < 0 ? 0 : depth < 2 ? RIDGE : HILL;
    }
}

/* A square is BANDS colours deep, so that turning the colours moves it nearer. */
static void paint_floor(uint8_t *line, int16_t y) {
    int16_t square = y - HORIZON + 12, band = 3000 / square % (2 * BANDS);
    int16_t left = (8 * PLANE_COLUMNS / 2 - 1) % square + 1;
    if ((8 * PLANE_COLUMNS / 2 + square - 1) / square & 1) band = (band + BANDS) % (2 * BANDS);
    for (int16_t x = 0; x < 8 * PLANE_COLUMNS; x++) {
        line[x] = 1 + band;
        if (--left > 0) continue;
        left = square;
        band += band < BANDS ? BANDS : -BANDS;
    }
}

static void paint_planes(void) {
    for (int row = 0; row < HORIZON / 8; row++) {
        for (int y = 0; y < 8; y++) paint_sky(canvas[y], 8 * row + y);
        for (int column = 0; column < WIDTH / 16; column++) {
            uint16_t entry = add_tile(column) + SKY_PALETTE * PALETTE;
            place_tile(BACK_PLANE, row, column, entry);
            place_tile(BACK_PLANE, row, WIDTH / 8 - 1 - column, entry + MIRRORED);
        }
    }
    for (int row = HILLS / 8; row < HEIGHT / 8; row++) {
        int palette = row < HORIZON / 8 ? LOGO_PALETTE : row < HORIZON / 8 + 3 ? FAR_PALETTE : NEAR_PALETTE;
        for (int y = 0; y < 8; y++) (row < HORIZON / 8 ? paint_hills : paint_floor)(canvas[y], 8 * row + y);
        for (int column = 0; column < PLANE_COLUMNS; column++) {
            place_tile(FRONT_PLANE, row, column, add_tile(column) + palette * PALETTE);
        }
    }
}

static int is_inked(int letter, uint16_t x, uint16_t y) { return x < 20 && y < 28 && letters[letter][y / 4] << x / 4 & 16; }

/* A letter is a sprite of three tiles by four, which go column by column. */
static void paint_logo(void) {
    logo_tiles = free_tile;
    for (int letter = 0; letter < LETTERS; letter++) {
        for (unsigned tile = 0; tile < 12; tile++) {
            for (unsigned pixel = 0; pixel < 64; pixel++) {
                uint16_t x = tile / 4 * 8 + pixel % 8, y = tile % 4 * 8 + pixel / 8;
                uint8_t shadow = is_inked(letter, x - 2, y - 2) ? SHADOW : 0;
                canvas[pixel / 8][pixel % 8] = is_inked(letter, x, y) ? FIRST_LETTER + y / 4 : shadow;
            }
            add_tile(0);
        }
    }
}

static void turn_colours(int palette, uint16_t band, uint16_t light, uint16_t dark) {
    seek_colour(16 * palette + 1);
    for (int colour = 0; colour < 2 * BANDS; colour++) {
        VIDEO_DATA = band < BANDS ? light : dark;
        if (++band == 2 * BANDS) band = 0;
    }
}

__attribute__((interrupt)) void vertical_blank(void) {
    static uint16_t frame, band;
    frame++;
    if (frame & 1 && ++band == 2 * BANDS) band = 0;
    turn_colours(NEAR_PALETTE, band, RGB(6, 1, 5), RGB(1, 0, 3));
    turn_colours(FAR_PALETTE, band, RGB(4, 1, 4), RGB(2, 0, 3));

    /* A line has a word for the front plane, and one for the back. The nearer it is, the further it sways. */
    int16_t sway = wave(frame), shift = 12 * sway;
    seek_memory(SCROLLING + 4 * HILLS);
    for (int y = HILLS; y < HORIZON; y++) VIDEO_DATA_LONG = (uint32_t)(sway / 8) << 16;
    for (int y = HORIZON; y < HEIGHT; y++, shift += sway) {
        VIDEO_DATA = (shift >> 7) - (8 * PLANE_COLUMNS - WIDTH) / 2;
        VIDEO_DATA = 0;
    }

    /* Sprites count from 128 pixels outside the screen, and each names the next. */
    seek_memory(SPRITES);
    for (int letter = 0; letter < LETTERS; letter++) {
        VIDEO_DATA = 128 + 18 + wave(3 * frame - 24 * letter) / 8;
        VIDEO_DATA = 0x0b00 | (letter + 1) % LETTERS;
        VIDEO_DATA = logo_tiles + 12 * letter + LOGO_PALETTE * PALETTE;
        VIDEO_DATA = 128 + 51 + 28 * letter;
    }
}

static void start_video(void) {
    static const uint8_t registers[19] = {
        [0] = 0x04,  /* full colour */
        [1] = 0x04,  /* the Mega Drive's own mode, with the display off */
        [2] = FRONT_PLANE >> 10, [4] = BACK_PLANE >> 13, [5] = SPRITES >> 9, [13] = SCROLLING >> 10,
        [11] = 0x03, /* each line scrolls by itself */
        [12] = 0x81, /* 320 pixels wide */
        [15] = 2,    /* the step between words */
        [16] = 0x01, /* planes of 64 by 32 tiles */
    };
    for (unsigned number = 0; number < sizeof registers; number++) set_register(number, registers[number]);
    seek_memory(0);
    for (int left = 0x10000 / 4; left > 0; left--) VIDEO_DATA_LONG = 0;
    seek_vertical_scrolling();
    VIDEO_DATA_LONG = 0;
    seek_colour(16 * SKY_PALETTE);
    for (int colour = 0; colour < 16; colour++) VIDEO_DATA = sky_colours[colour];
    seek_colour(16 * LOGO_PALETTE);
    for (int colour = 0; colour < 16; colour++) VIDEO_DATA = logo_colours[colour];
}

int main(void) {
    start_video();
    paint_planes();
    paint_logo();
    set_register(1, 0x64); /* the display and its interrupt */
    for (;;) __asm__("stop #0x2000");
}

/* stb_image_write and stb_image: write a picture as a PNG, and read it back. */
#include <bench.h>
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include "stb_image_write.h"
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_THREAD_LOCALS
#define STBI_NO_SIMD
#include "stb_image.h"

enum { SIDE = 32 };
static unsigned char picture[SIDE * SIDE * 3];

unsigned benchmark(void) {
    int length, width, height, channels;
    for (int i = 0; i < SIDE * SIDE * 3; i++) picture[i] = (i % 96) * (i / 384) / 4 + ((next_random() & 31) == 0);
    unsigned char *file = stbi_write_png_to_mem(picture, 0, SIDE, SIDE, 3, &length);
    unsigned sum = mix_bytes(0, file, length);
    for (int wanted = 1; wanted <= 4; wanted++) {
        unsigned char *pixels = stbi_load_from_memory(file, length, &width, &height, &channels, wanted);
        sum = mix_bytes(sum, pixels, width * height * wanted);
    }
    return sum;
}

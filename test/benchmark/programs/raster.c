/* Solid three-dimensional graphics: rotate, project, cull, fill triangles, and draw edges on a bit plane. */
#include <bench.h>

enum { WIDTH = 128, HEIGHT = 96, CORNERS = 6, FACES = 8 };
typedef struct { short x, y, z; } vector;
typedef struct { short x, y; } point;

static unsigned char screen[HEIGHT][WIDTH];
static unsigned short plane[HEIGHT][WIDTH / 16];
static const vector corners[CORNERS] = {{90, 0, 0}, {-90, 0, 0}, {0, 90, 0}, {0, -90, 0}, {0, 0, 90}, {0, 0, -90}};
static const unsigned char faces[FACES][3] = {
    {0, 2, 4}, {2, 1, 4}, {1, 3, 4}, {3, 0, 4}, {2, 0, 5}, {1, 2, 5}, {3, 1, 5}, {0, 3, 5}};

static short sine(unsigned char angle) {
    short half = angle & 127, value = half * (128 - half) / 16;
    return angle & 128 ? -value : value;
}

static void turn(short *a, short *b, unsigned char angle) {
    short s = sine(angle), c = sine(angle + 64), old = *a;
    *a = (old * c - *b * s) >> 8;
    *b = (old * s + *b * c) >> 8;
}

point project(vector v, unsigned char yaw, unsigned char pitch) {
    turn(&v.x, &v.z, yaw);
    turn(&v.y, &v.z, pitch);
    short depth = v.z + 400;
    return (point){WIDTH / 2 + v.x * 150 / depth, HEIGHT / 2 + v.y * 150 / depth};
}

static void trace_edge(point a, point b, short *left, short *right) {
    if (a.y == b.y) return;
    short *side = a.y < b.y ? right : left;
    if (a.y > b.y) {
        point t = a;
        a = b, b = t;
    }
    long x = a.x * 65536L, slope = (b.x - a.x) * 65536L / (b.y - a.y);
    for (short y = a.y; y < b.y; y++, x += slope) side[y] = x >> 16;
}

void fill_triangle(const point *p, unsigned char colour) {
    short left[HEIGHT], right[HEIGHT], top = HEIGHT, bottom = 0;
    for (int i = 0; i < 3; i++) {
        if (p[i].y < top) top = p[i].y;
        if (p[i].y > bottom) bottom = p[i].y;
        trace_edge(p[i], p[i == 2 ? 0 : i + 1], left, right);
    }
    for (short y = top; y < bottom; y++)
        for (short x = left[y]; x < right[y]; x++) screen[y][x] = colour + ((x ^ y) & 1);
}

void draw_line(short x, short y, short to_x, short to_y) {
    short dx = to_x > x ? to_x - x : x - to_x, dy = to_y > y ? y - to_y : to_y - y;
    short step_x = x < to_x ? 1 : -1, step_y = y < to_y ? 1 : -1, error = dx + dy;
    for (;;) {
        plane[y][x >> 4] ^= 0x8000 >> (x & 15);
        if (x == to_x && y == to_y) break;
        short twice = 2 * error;
        if (twice >= dy) error += dy, x += step_x;
        if (twice <= dx) error += dx, y += step_y;
    }
}

unsigned benchmark(void) {
    unsigned sum = 0;
    for (int frame = 0; frame < 40; frame++) {
        point at[CORNERS];
        for (int i = 0; i < CORNERS; i++) at[i] = project(corners[i], frame * 5, frame * 3);
        for (int i = 0; i < FACES; i++) {
            point p[3] = {at[faces[i][0]], at[faces[i][1]], at[faces[i][2]]};
            if ((p[1].x - p[0].x) * (p[2].y - p[0].y) <= (p[1].y - p[0].y) * (p[2].x - p[0].x)) continue;
            fill_triangle(p, 2 * i);
            for (int k = 0; k < 3; k++) draw_line(p[k].x, p[k].y, p[(k + 1) % 3].x, p[(k + 1) % 3].y);
        }
        sum = mix_bytes(sum, screen[frame + 20], WIDTH);
        for (int i = 0; i < WIDTH / 16; i++) sum = mix(sum, plane[frame + 20][i]);
    }
    return sum;
}

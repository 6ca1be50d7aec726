#include "check.h"

struct point { short x, y; };
struct line { struct point from, to; char name[5]; };
struct __attribute__((packed)) wire { char tag; int values[2]; struct point where; };
struct variant { int kind; union { int number; struct { char a, b; }; }; };
struct text { int length; char letters[]; };

static struct line lines[] = { 1, 2, 3, 4, "ab", [3] = { .to.y = 8, "cd" }, { { 9 } } };
static int ranges[8] = { [1 ... 4] = 7, 1, [2] = 3 };
static struct line overridden = { .from = { 1, 2 }, .from = { 3 }, .name = "abcd", .name[1] = 'x' };
static struct point cleared[3] = { [2].y = 5, [1 ... 2] = { 1 }, [1].y = 4 };
static struct point continued[2] = { [0 ... 1].x = 1, 2 };
static struct text hello = { 5, "hello" };
static short *inside = &lines[3].to.y - 1;
static int *literal = (int[]){ 4, 5, 6 };
static const int limit = 3;
static int twice = limit * 2, letter = "abc"[1];

static struct point swap(struct point p) { return (struct point){ p.y, p.x }; }
static int gap(struct point a, struct point b) { return a.x - b.x; }
static int spoil(struct line l) { l.from.x = 99; return l.to.y; }

int main(void) {
  CHECK(sizeof lines / sizeof *lines == 5 && lines[0].to.x == 3 && lines[3].name[1] == 'd' && lines[4].from.x == 9);
  CHECK(ranges[0] == 0 && ranges[2] == 3 && ranges[4] == 7 && ranges[5] == 1 && ranges[6] == 0);
  CHECK(overridden.from.x == 3 && overridden.from.y == 0 && overridden.name[1] == 'x' && overridden.name[2] == 'c');
  CHECK(cleared[2].x == 1 && cleared[2].y == 0 && cleared[1].y == 4);
  CHECK(continued[0].y == 0 && continued[1].y == 2);
  CHECK(hello.letters[4] == 'o' && inside[1] == 8 && literal[2] == 6 && twice == 6 && letter == 'b');
  CHECK(__builtin_offsetof(struct line, name[2]) == 10 && &lines[4] - lines == 4);

  struct point p = { 1, 2 }, q;
  p = swap(p);
  q = p = (struct point){ p.y + 10, p.x };
  CHECK(q.x == 11 && q.y == 2 && swap(q).x == 2 && (p.x ? swap(q) : q).y == 11);
  CHECK(spoil(lines[0]) == 4 && lines[0].from.x == 1);

  CHECK(gap(({ q.x = 5; q; }), ({ q.x = 2; q; })) == 3);

  int next = 0, filled[4] = { [0 ... 2] = ++next };
  int table[16] = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14 };
  CHECK(next == 1 && filled[2] == 1 && filled[3] == 0 && table[13] == 14 && table[15] == 0);

  struct wire w = { 1, { 0x01020304, 5 }, { 6, 7 } };
  w.values[next] += 1;
  CHECK(sizeof w == 13 && w.values[0] == 0x01020304 && w.values[1] == 6 && swap(w.where).x == 7);

  struct variant v = { .number = -1, .b = 2 };
  CHECK(v.kind == 0 && v.a == 0 && v.b == 2);

  _Alignas(64) char buffer[3];
  CHECK((__UINTPTR_TYPE__)buffer % 64 == 0);
  return 0;
}

/* A spreadsheet: scan formulas, parse them into trees, evaluate with look-ups by name, and format the results. */
#include <bench.h>
#include <stdlib.h>
#include <string.h>

enum kind { NUMBER, NAME, ADD, SUBTRACT, MULTIPLY, DIVIDE, LESS, NEGATE, CHOOSE };
struct node { enum kind kind; union { long number; char name[8]; struct node *operand[3]; }; };
struct cell { const char *name, *formula; struct node *tree; long value; unsigned char fresh; };

static struct cell sheet[] = {
    {"price", "1250"}, {"count", "day * 3 + 7"}, {"gross", "price * count"}, {"rebate", "count < 60 ? 0 : gross / 20"},
    {"net", "gross - rebate"}, {"tax", "(net * 19 + 50) / 100"}, {"total", "net + tax + (net < 50000 ? 499 : 0)"},
    {"balance", "-(total - 100000)"}, {"day", "0"}};
enum { CELLS = sizeof sheet / sizeof *sheet };
static const char *cursor;

static int accept(char c) {
    while (*cursor == ' ') cursor++;
    return *cursor == c && cursor++;
}

static struct node *make(enum kind kind, struct node *a, struct node *b, struct node *c) {
    struct node *n = malloc(sizeof *n);
    n->kind = kind, n->operand[0] = a, n->operand[1] = b, n->operand[2] = c;
    return n;
}

static struct node *formula(void);

static struct node *factor(void) {
    if (accept('-')) return make(NEGATE, factor(), NULL, NULL);
    if (accept('(')) {
        struct node *inner = formula();
        return accept(')') ? inner : NULL;
    }
    struct node *n = make(*cursor <= '9' ? NUMBER : NAME, NULL, NULL, NULL);
    while (*cursor >= '0' && *cursor <= '9') n->number = n->number * 10 + *cursor++ - '0';
    for (char *letter = n->name; *cursor >= 'a' && *cursor <= 'z';) *letter++ = *cursor++;
    return n;
}

static struct node *term(void) {
    for (struct node *n = factor();;) {
        if (accept('*')) n = make(MULTIPLY, n, factor(), NULL);
        else if (accept('/')) n = make(DIVIDE, n, factor(), NULL);
        else return n;
    }
}

static struct node *formula(void) {
    for (struct node *n = term();;) {
        if (accept('+')) n = make(ADD, n, term(), NULL);
        else if (accept('-')) n = make(SUBTRACT, n, term(), NULL);
        else if (accept('<')) n = make(LESS, n, term(), NULL);
        else if (accept('?')) {
            struct node *chosen = formula();
            return accept(':') ? make(CHOOSE, n, chosen, formula()) : NULL;
        } else return n;
    }
}

long value_of(const char *name);

long evaluate(const struct node *n) {
    switch (n->kind) {
    case NUMBER: return n->number;
    case NAME: return value_of(n->name);
    case ADD: return evaluate(n->operand[0]) + evaluate(n->operand[1]);
    case SUBTRACT: return evaluate(n->operand[0]) - evaluate(n->operand[1]);
    case MULTIPLY: return evaluate(n->operand[0]) * evaluate(n->operand[1]);
    case DIVIDE: return evaluate(n->operand[0]) / evaluate(n->operand[1]);
    case LESS: return evaluate(n->operand[0]) < evaluate(n->operand[1]);
    case NEGATE: return -evaluate(n->operand[0]);
    case CHOOSE: return evaluate(n->operand[evaluate(n->operand[0]) ? 1 : 2]);
    }
    abort();
}

long value_of(const char *name) {
    struct cell *cell = sheet;
    while (strcmp(cell->name, name)) cell++;
    if (!cell->fresh) cell->value = evaluate(cell->tree), cell->fresh = 1;
    return cell->value;
}

char *format_money(char *end, long cents) {
    unsigned long rest = cents < 0 ? -cents : cents;
    *--end = 0;
    for (int place = 0; rest || place < 3; place++, rest /= 10) {
        if (place % 3 == 2) *--end = place == 2 ? '.' : ',';
        *--end = '0' + rest % 10;
    }
    if (cents < 0) *--end = '-';
    return end;
}

unsigned benchmark(void) {
    unsigned sum = 0;
    for (int day = 0; day < 70; day++) {
        for (struct cell *cell = sheet; cell < sheet + CELLS; cell++) cursor = cell->formula, cell->tree = formula(), cell->fresh = 0;
        sheet[CELLS - 1].tree->number = day;
        for (int i = CELLS - 1; i >= 0; i--) {
            char room[20], *text = format_money(room + sizeof room, value_of(sheet[i].name));
            sum = mix_bytes(sum, text, strlen(text));
        }
    }
    return sum;
}

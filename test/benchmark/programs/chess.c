/* Alpha-beta search on a 0x88 chess board: deep recursion, small tables and many branches. */
#include <bench.h>

enum piece { EMPTY, PAWN, KNIGHT, BISHOP, ROOK, QUEEN, KING, BLACK = 8 };
struct move { unsigned char from, to, taken; short promise; };

static unsigned char board[128];
static unsigned long nodes;
static const short worth[7] = {0, 100, 300, 320, 500, 900, 9000};
static const signed char steps[7][9] = {
    [KNIGHT] = {-33, -31, -18, -14, 14, 18, 31, 33}, [BISHOP] = {-17, -15, 15, 17}, [ROOK] = {-16, -1, 1, 16},
    [QUEEN] = {-17, -16, -15, -1, 1, 15, 16, 17}, [KING] = {-17, -16, -15, -1, 1, 15, 16, 17}};

static struct move *add(struct move *next, int from, int to) {
    next->from = from;
    next->to = to;
    next->taken = board[to];
    next->promise = board[to] ? worth[board[to] & 7] - (board[from] & 7) : 0;
    return next + 1;
}

static struct move *pawn_moves(struct move *next, int from, int side) {
    int ahead = from + (side ? -16 : 16);
    if (ahead & 0x88) return next;
    if (!board[ahead]) next = add(next, from, ahead);
    for (int to = ahead - 1; to <= ahead + 1; to += 2)
        if (!(to & 0x88) && board[to] && (board[to] & BLACK) != side) next = add(next, from, to);
    return next;
}

int generate(struct move *moves, int side) {
    struct move *next = moves;
    for (int from = 0; from < 128; from = (from + 9) & ~8) {
        int kind = board[from] & 7;
        if (!kind || (board[from] & BLACK) != side) continue;
        if (kind == PAWN) next = pawn_moves(next, from, side);
        for (const signed char *step = steps[kind]; *step; step++)
            for (int to = from + *step; !(to & 0x88); to += *step) {
                if (board[to] && (board[to] & BLACK) == side) break;
                next = add(next, from, to);
                if (board[to] || kind == KNIGHT || kind == KING) break;
            }
    }
    return next - moves;
}

int evaluate(int side) {
    int score = 0;
    for (int rank = 0; rank < 8; rank++)
        for (int file = 0; file < 8; file++) {
            int piece = board[rank * 16 + file];
            if (!piece) continue;
            int value = worth[piece & 7] + (file < 4 ? file : 7 - file) * 3 + (piece & BLACK ? 7 - rank : rank) * 2;
            score += (piece & BLACK) == side ? value : -value;
        }
    return score;
}

int search(int side, int depth, int alpha, int beta) {
    struct move moves[96];
    nodes++;
    if (depth == 0) return evaluate(side);
    int count = generate(moves, side);
    for (int i = 0; i < count && alpha < beta; i++) {
        int best = i;
        for (int j = i + 1; j < count; j++)
            if (moves[j].promise > moves[best].promise) best = j;
        struct move move = moves[best];
        moves[best] = moves[i];
        board[move.to] = board[move.from];
        board[move.from] = EMPTY;
        int score = -search(side ^ BLACK, depth - 1, -beta, -alpha);
        board[move.from] = board[move.to];
        board[move.to] = move.taken;
        if (score > alpha) alpha = score;
    }
    return alpha;
}

unsigned benchmark(void) {
    static const char position[] = "R..QK..RPPP..PPP..NB.N.....PP.B.....p.....np.n..ppp.bpppr.bqk..r";
    static const char letters[] = ".PNBRQK..pnbrqk";
    for (int i = 0; i < 64; i++)
        for (int piece = 14; piece >= 0; piece--)
            if (letters[piece] == position[i]) board[i / 8 * 16 + i % 8] = piece;
    int score = search(0, 3, -20000, 20000);
    return mix(nodes, score);
}

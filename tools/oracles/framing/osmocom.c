/* libosmocore's HDLC as a filter: `encode` takes frames in hex to a line, and `decode` takes a line back. */
#include <osmocom/core/isdnhdlc.h>
#include <stdio.h>
#include <string.h>

static struct osmo_isdnhdlc_vars state;
static uint8_t frame[4096], line[1 << 24];

static void encode(void) {
    static char hex[2 * sizeof frame + 2];
    osmo_isdnhdlc_out_init(&state, 0);
    while (fgets(hex, sizeof hex, stdin)) {
        int length = strlen(hex) / 2, used, written;
        for (int i = 0; i < length; i++) {
            char pair[3] = {hex[2 * i], hex[2 * i + 1]};
            sscanf(pair, "%hhx", &frame[i]);
        }
        /* It fills what room is left with flags, so the room is what the worst frame needs. */
        written = osmo_isdnhdlc_encode(&state, frame, length, &used, line, length + length / 4 + 8);
        fwrite(line, 1, written, stdout);
    }
}

static void decode(void) {
    int size = fread(line, 1, sizeof line - 2, stdin), used;
    /* It sees that a frame has ended only once it has more bits, so the last byte, which is idle, goes on. */
    line[size] = line[size - 1];
    size++;
    osmo_isdnhdlc_rcv_init(&state, 0);
    for (int at = 0; at < size; at += used) {
        int length = osmo_isdnhdlc_decode(&state, line + at, size - at, &used, frame, sizeof frame);
        if (length < 0) printf("error %d", -length);
        for (int i = 0; i < length; i++) printf("%02x", frame[i]);
        if (length != 0) putchar('\n');
    }
}

int main(int count, char **args) {
    if (count != 4 || !freopen(args[2], "rb", stdin) || !freopen(args[3], "wb", stdout)) return 2;
    if (strcmp(args[1], "encode") == 0) encode();
    else decode();
    return 0;
}

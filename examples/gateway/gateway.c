/*
 * Forwards LAPF frames between two serial lines, and drops those that are damaged. Each line has an interrupt handler,
 * a receiver process and a sender process. One monitor guards the frames that wait between receivers and senders.
 */
#include "lapf.h"
#include <passloom/devices.h>
#include <passloom/monitor.h>
#include <passloom/ring.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINES = 2, RING_SIZE = 256, MOST_WAITING = 32, PIECE = 32, POLL_TIME = 50 };
enum { SENDER_PRIORITY = PROCESS_MAIN_PRIORITY + 1, RECEIVER_PRIORITY };

typedef struct Frame {
    struct Frame *next;
    unsigned length;
    unsigned char bytes[];
} Frame;

typedef struct Line {
    volatile Device *device;
    struct Line *other;
    /* Shared with the interrupt handler, which takes no lock. */
    Ring incoming, outgoing;
    unsigned char memory[2][RING_SIZE];
    volatile bool has_ended;
    Condition has_bytes, has_room;
    /* Under the monitor: the frames that wait to go out on this line. */
    Frame *first, **last;
    int waiting;
    bool expects_more;
    Condition has_frames;
    /* The receiver's own. */
    struct lapf_decoder decoder;
    unsigned long congested;
} Line;

static Monitor gateway = MONITOR("gateway", RECEIVER_PRIORITY);
static Line lines[LINES];

/* A byte that finds the ring full is lost, and its frame then fails its check. */
static void serve_interrupt(void *context) {
    Line *line = context;
    volatile Device *device = line->device;
    while (device->status & SERIAL_RECEIVED) ring_put(&line->incoming, device->data);
    if (device->status & device->enabled & SERIAL_ENDED) {
        line->has_ended = true;
        condition_notify_naked(&line->has_bytes);
        device->enabled &= ~SERIAL_ENDED;
    }
    /* A switch for each byte would be too much for a 68000. The receiver finds a last few by its time-out. */
    if (ring_count(&line->incoming) >= PIECE) condition_notify_naked(&line->has_bytes);
    if (device->status & device->enabled & SERIAL_CAN_SEND) {
        int byte = ring_get(&line->outgoing);
        if (byte >= 0) device->data = byte;
        else device->enabled &= ~SERIAL_CAN_SEND;
        if (ring_count(&line->outgoing) == PIECE) condition_notify_naked(&line->has_room);
    }
}

static void await(Condition *condition) {
    monitor_enter(&gateway);
    condition_wait_within(condition, &gateway, POLL_TIME);
    monitor_exit(&gateway);
}

static bool put_frame(Line *line, const unsigned char *bytes, unsigned length) {
    monitor_enter(&gateway);
    Frame *frame = line->waiting < MOST_WAITING ? malloc(sizeof *frame + length) : NULL;
    if (frame) {
        *frame = (Frame){NULL, length};
        memcpy(frame->bytes, bytes, length);
        *line->last = frame;
        line->last = &frame->next;
        line->waiting++;
        condition_notify(&line->has_frames);
    }
    monitor_exit(&gateway);
    return frame;
}

/* Null once there will be no more. */
static Frame *take_frame(Line *line) {
    monitor_enter(&gateway);
    while (!line->first && line->expects_more) condition_wait(&line->has_frames, &gateway);
    Frame *frame = line->first;
    if (frame) {
        line->first = frame->next;
        if (--line->waiting == 0) line->last = &line->first;
    }
    monitor_exit(&gateway);
    return frame;
}

static int receive(void *context) {
    Line *line = context;
    struct lapf_decoder *decoder = &line->decoder;
    lapf_decoder_init(decoder);
    while (!line->has_ended || ring_count(&line->incoming)) {
        if (ring_count(&line->incoming) < PIECE) await(&line->has_bytes);
        unsigned char bytes[PIECE];
        unsigned count = 0;
        for (int byte; count < PIECE && (byte = ring_get(&line->incoming)) >= 0;) bytes[count++] = byte;
        for (unsigned used = 0; used < count;) {
            used += lapf_decode(decoder, bytes + used, count - used);
            if (decoder->ready && !put_frame(line->other, decoder->frame, decoder->length)) line->congested++;
        }
    }
    monitor_enter(&gateway);
    line->other->expects_more = false;
    condition_notify(&line->other->has_frames);
    return monitor_exit(&gateway);
}

static void send_bytes(Line *line, const unsigned char *bytes, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        while (!ring_put(&line->outgoing, bytes[i])) await(&line->has_room);
        /* If the handler clears a bit meanwhile, this only costs it another interrupt. */
        line->device->enabled |= SERIAL_CAN_SEND;
    }
}

static int send(void *context) {
    Line *line = context;
    struct lapf_encoder encoder;
    unsigned char bytes[LAPF_ENCODED_SIZE(PIECE)];
    lapf_encoder_init(&encoder);
    for (Frame *frame; (frame = take_frame(line)); free(frame)) {
        for (unsigned done = 0; done < frame->length; done += PIECE) {
            unsigned length = frame->length - done < PIECE ? frame->length - done : PIECE;
            send_bytes(line, bytes, lapf_encode(&encoder, frame->bytes + done, length, bytes));
        }
        send_bytes(line, bytes, lapf_encode_end(&encoder, bytes));
        /* The closing flag need not end on a byte, and the fill pushes the rest of it out. */
        send_bytes(line, bytes, lapf_encode_idle(&encoder, bytes));
    }
    while (ring_count(&line->outgoing)) await(&line->has_room);
    return 0;
}

int main(void) {
    volatile Devices *devices = devices_start(10);
    if (!devices) return fputs("the gateway needs the serial lines of 'passloom run'\n", stderr), EXIT_FAILURE;
    for (int i = 0; i < LINES; i++) {
        Line *line = &lines[i];
        line->device = &devices->serial[i];
        line->other = &lines[1 - i];
        line->incoming = (Ring)RING(line->memory[0], RING_SIZE);
        line->outgoing = (Ring)RING(line->memory[1], RING_SIZE);
        line->last = &line->first;
        line->expects_more = true;
        device_handle(line->device, SERIAL_RECEIVED | SERIAL_ENDED, serve_interrupt, line);
    }
    Process *processes[LINES][2];
    for (int i = 0; i < LINES; i++) {
        processes[i][0] = process_fork(receive, &lines[i], &(ProcessOptions){"receiver", RECEIVER_PRIORITY});
        processes[i][1] = process_fork(send, &lines[i], &(ProcessOptions){"sender", SENDER_PRIORITY});
    }
    for (int i = 0; i < 2 * LINES; i++) process_join(processes[i / 2][i % 2], NULL);
    for (int i = 0; i < LINES; i++) {
        const struct lapf_decoder *decoder = &lines[i].decoder;
        unsigned long damaged = 0;
        for (size_t cause = 0; cause < sizeof decoder->dropped / sizeof *decoder->dropped; cause++)
            damaged += decoder->dropped[cause];
        printf("line %d: %lu forwarded, %lu damaged, %lu dropped for lack of room\n", i,
               decoder->frames - lines[i].congested, damaged, lines[i].congested);
    }
}

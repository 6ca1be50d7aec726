/**
 * An endpoint that runs on a simulated machine: a C program that takes each turn from its standard input and writes its
 * reply. A message is numbers of two bytes, and strings that follow their lengths.
 */
import type { Procedure } from "../procedure.ts";
import type { Protocol } from "../protocol.ts";
import type { Endpoint, Reply, Turn } from "./endpoint.ts";

export const mostRoom = 1024;
const noMore = 0xffff;

const transfers = {
  system: `
long __sys_read(long, void *, unsigned long), __sys_write(long, const void *, unsigned long);
#define READ(to, count) __sys_read(0, to, count)
#define WRITE(from, count) __sys_write(1, from, count)`,
  console: `
#include <stdio.h>
static int read_one(unsigned char *to) {
  int got = getchar();
  *to = got;
  return got != EOF;
}
#define READ(to, count) read_one(to)
#define WRITE(from, count) fwrite(from, 1, count, stdout)`,
};

/** It goes after the header of a station whose prefix is `link`. A machine with no system calls has a console. */
export function driverSource(protocol: Protocol, requests: readonly string[], by: keyof typeof transfers): string {
  const hasNode = (protocol.procedure as Procedure).shared.length > 0;
  const self = hasNode ? "&station, &node" : "&station";
  return `${transfers[by]}

static struct link_station station;
${hasNode ? "static struct link_node node;" : ""}
static unsigned char buffer[${mostRoom} + LINK_LONGEST_DATA];

static void get(unsigned count) {
  for (unsigned char *to = buffer; to < buffer + count;) {
    long got = READ(to, buffer + count - to);
    if (got > 0) to += got;
    else for (volatile int wait = 200; wait; wait--) continue;
  }
}

static unsigned get_number(void) {
  get(2);
  return buffer[0] | (unsigned)buffer[1] << 8;
}

static void put_number(unsigned number) {
  unsigned char bytes[2] = {number & 255, number >> 8};
  WRITE(bytes, 2);
}

static void put(const unsigned char *bytes, unsigned count) {
  put_number(count);
  WRITE(bytes, count);
}

static void receive(unsigned count) {
  get(count);
  for (unsigned used = 0; used < count;) {
    used += link_station_input(${self}, buffer + used, count - used);
    if (station.delivered) put(station.decoder.frame + station.data_start, station.data_length);
  }
}

static void transmit(unsigned room) {
  unsigned length = 0, count = 1;
  for (; count && length < room; length += count) count = link_station_output(${self}, buffer + length, room - length);
  put(buffer, length);
  for (count = 0; length + count < room; count++) link_encode_idle(&station.encoder, buffer + count);
  put(buffer, count);
}

int main(void) {
  link_station_init(&station);
  ${hasNode ? "link_node_init(&node);" : ""}
  ${requests.map((request) => `link_request_${request}(${self});`).join("\n  ")}
  for (;;) {
    unsigned count, accepted = 0, has_room = 1;
    link_station_tick(${self}, get_number());
    while ((count = get_number()) != ${noMore}u) receive(count);
    put_number(${noMore}u);
    while ((count = get_number()) != ${noMore}u) {
      get(count);
      accepted += has_room = has_room && link_station_send(&station, buffer, count);
    }
    transmit(get_number());
    put_number(accepted);
    put_number(station.signals);
    put_number(station.queued);
    station.signals = 0;
  }
}
`;
}

/** `ask` gives the program its input, and a function that runs it until it has written that many more bytes. */
export function remoteEndpoint(ask: (message: Uint8Array) => (count: number) => Uint8Array): Endpoint {
  return (turn) => readReply(ask(messageOf(turn)));
}

function messageOf({ milliseconds, input, offers, room }: Turn): Uint8Array {
  const number = (value: number): number[] => [value & 0xff, value >> 8];
  const strings = (all: readonly Uint8Array[]): number[] =>
    all.flatMap((bytes) => [...number(bytes.length), ...bytes]).concat(number(noMore));
  const pieces = Array.from({ length: Math.ceil(input.length / mostRoom) }, (_, index) =>
    input.subarray(index * mostRoom, (index + 1) * mostRoom),
  );
  return Uint8Array.from(number(milliseconds).concat(strings(pieces), strings(offers), number(room)));
}

function readReply(read: (count: number) => Uint8Array): Reply {
  const number = (): number => read(2).reduceRight((high, low) => (high << 8) | low);
  const delivered: Uint8Array[] = [];
  for (let count = number(); count !== noMore; count = number()) delivered.push(read(count));
  const [output, idle] = [read(number()), read(number())];
  return { delivered, output, idle, accepted: number(), signals: number(), queued: number() };
}

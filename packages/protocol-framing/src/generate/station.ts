/** The functions by which the caller gives a station events, and takes what it sends. */
import type { Code } from "../code/code.ts";
import { Cursor, type Instance } from "../code/places.ts";
import type { Heading, Program } from "../code/program.ts";
import { all, any, not } from "../code/term.ts";
import type { Procedure, Variable } from "../procedure.ts";
import { fire } from "./rules.ts";
import { type Framer, layOutStation, type Station } from "./station-layout.ts";

/** A timer holds 0 when it is stopped, this when it has run out, and otherwise 1 more than its milliseconds. */
const due = 1;

export function defineStation(program: Program, procedure: Procedure, framer: Framer): void {
  const { states, signals, queue, shared, requests } = procedure;
  for (const [index, name] of states.entries()) program.constant(`state_${name}`, index);
  for (const [index, name] of signals.entries()) program.constant(`signal_${name}`, 1 << index);
  program.constant("longest_data", queue.bytes);
  const station = layOutStation(program, procedure, framer);
  const { parameters } = station;
  const define = (name: string, heading: Partial<Heading>, body: (code: Code, own: Instance) => void): unknown =>
    program.routine(name, { ...heading, parameters: { ...parameters, ...heading.parameters } }, (code) =>
      body(code, code.struct("station")),
    );

  if (shared.length > 0) {
    const heading = { parameters: { node: parameters.node }, note: "Gives a node's variables their first values." };
    program.routine("node_init", heading, (code) => initialise(code.struct("node"), shared));
  }
  const alone = { station: parameters.station };
  const initNote = "Makes a station ready for use. The caller may then change its variables.";
  program.routine("station_init", { parameters: alone, note: initNote }, (code) => init(code, station));
  const sendNote = "Queues data to be sent. Gives 0 if the queue is full, or the data too long.";
  const sending = { parameters: { ...alone, data: "input", count: "size" }, result: "size", note: sendNote } as const;
  program.routine("station_send", sending, (code) => enqueue(code, procedure));

  const inputNote = "Takes the line's bytes until data is delivered or they run out, and gives how many it took.";
  define("station_input", { parameters: { input: "input", count: "size" }, result: "size", note: inputNote }, (code) =>
    takeInput(code, station),
  );
  const outputNote = "Gives up to `room` bytes for the line, or 0 if there is nothing to send.";
  define(
    "station_output",
    { parameters: { output: "output", room: "size" }, result: "size", note: outputNote },
    (code) => giveOutput(code, station),
  );
  define("station_tick", { parameters: { milliseconds: "size" }, note: "Says that time has passed." }, (code) =>
    tick(code, station),
  );
  for (const name of requests) {
    define(`request_${name}`, { note: `Gives the station the event '${name}'.` }, (code) => fire(code, station, name));
  }
}

function initialise(owner: Instance, variables: readonly Variable[]): void {
  for (const { name, count, initial } of variables) {
    if (count) owner.code.for("index", count, (index) => owner.array(name).at(index).set(initial));
    else owner.cell(name).set(initial);
  }
}

function init(code: Code, { procedure, encoder, decoder }: Station): void {
  const own = code.struct("station");
  own.clear();
  if (procedure.variables.length > 0) initialise(own.inner("variables"), procedure.variables);
  if (procedure.timers.length > 0) own.inner("timers").clear();
  code.call(encoder.init, own.inner("encoder"));
  code.call(decoder.init, own.inner("decoder"));
}

function enqueue(code: Code, { queue }: Procedure): void {
  const [own, count] = [code.struct("station"), code.number("count")];
  code.if(any(own.cell("queued").eq(queue.frames), count.gt(queue.bytes)), () => code.return(0));
  const slot = code.let("slot", own.cell("head").plus(own.cell("queued")));
  code.if(slot.ge(queue.frames), () => slot.subtract(queue.frames));
  own.array("lengths").at(slot).set(count);
  const out = new Cursor("out", own.row("queue", slot, queue.bytes));
  code.forBytes(code.bytes("data"), count, (byte) => out.put(byte));
  own.cell("queued").add(1);
  code.return(1);
}

function takeInput(code: Code, station: Station): void {
  const [own, count] = [code.struct("station"), code.number("count")];
  const decoder = own.inner("decoder");
  const taken = code.let("taken", 0, "size");
  own.cell("delivered").set(0);
  code.while(all(taken.lt(count), not(own.cell("delivered"))), () => {
    decoder.cell("cause").set(0);
    taken.add(code.call(station.decoder.decode, decoder, code.bytes("input").plus(taken), count.minus(taken)));
    code.if(decoder.cell("cause"), () => fire(code, station, "dropped"));
    code.if(decoder.cell("ready"), () => fire(code, station, "frame"));
  });
  code.return(taken);
}

function giveOutput(code: Code, station: Station): void {
  const own = code.struct("station");
  const [start, end] = [own.cell("line_start"), own.cell("line_end")];
  code.if(start.eq(end), () => fire(code, station, "line_free"));
  const count = code.let("count", end.minus(start));
  code.if(count.gt(code.number("room")), () => count.set(code.number("room")));
  const out = new Cursor("out", code.bytes("output"));
  code.forBytes(own.array("line").plus(start), count, (byte) => out.put(byte));
  start.add(count);
  code.if(start.eq(end), () => {
    start.set(0);
    end.set(0);
  });
  code.return(count);
}

/** All the timers run down before any fires, so that one which a rule starts gets its whole time. */
function tick(code: Code, station: Station): void {
  const elapsed = code.number("milliseconds");
  const timers = station.procedure.timers.map(({ name }) => {
    return { name, left: code.struct("station").inner("timers").cell(name) };
  });
  for (const { left } of timers) {
    code.cases([
      [left.gt(elapsed), () => left.subtract(elapsed)],
      [left, () => left.set(due)],
    ]);
  }
  for (const { name, left } of timers) {
    code.if(left.eq(due), () => {
      left.set(0);
      fire(code, station, name);
    });
  }
}

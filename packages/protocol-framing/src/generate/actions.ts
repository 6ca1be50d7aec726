/** Code for the actions of a state table. */
import type { Code } from "../code/code.ts";
import type { Instance, Pointer } from "../code/places.ts";
import type { Heading } from "../code/program.ts";
import { type Operand, type Term, term } from "../code/term.ts";
import type { Action, Actions, Expression, Place, Reference, Send, Setting } from "../procedure.ts";
import { overheadOf } from "./encoder.ts";
import { evaluate, type Storage } from "./expressions.ts";
import type { Station } from "./station-layout.ts";

export class Actor {
  readonly own: Instance;
  /** The header of the frame that last came. */
  readonly received: Instance;
  private readonly locals = new Map<string, Term>();

  constructor(
    readonly code: Code,
    private readonly station: Station,
  ) {
    this.own = code.struct("station");
    this.received = this.own.inner("decoder").inner("fields");
  }

  /** Calls a function on the station and some words, which is defined when it is first called. */
  call(name: string, args: Readonly<Record<string, Operand>>, body: (inner: Actor) => void): void {
    const { code, station } = this;
    const names = Object.keys(args);
    const parameters: Heading["parameters"] = {
      ...station.parameters,
      ...Object.fromEntries(names.map((each) => [`the_${each}`, "word"])),
    };
    const routine = code.program.routine(name, { parameters }, (code) => {
      const inner = new Actor(code, station);
      for (const each of names) inner.locals.set(each, code.number(`the_${each}`));
      body(inner);
    });
    code.call(routine, ...Object.keys(station.parameters).map((each) => code.struct(each)), ...Object.values(args));
  }

  value(expression: Expression): Term {
    return evaluate(this.code, expression, (place) => this.locate(place));
  }

  perform(actions: Actions): void {
    for (const action of actions) this.act(action);
  }

  private act(action: Action): unknown {
    const { code, own, station } = this;
    switch (action.kind) {
      case "assign":
        return this.assign(action.to, this.value(action.value));
      case "if":
        return code.if(
          this.value(action.condition),
          () => this.perform(action.yes),
          () => this.perform(action.no),
        );
      case "for":
        return code.for(`each_${action.name}`, code.let("limit", this.value(action.limit), "word"), (index) => {
          this.locals.set(action.name, index);
          this.perform(action.body);
        });
      case "call": {
        const { name, parameters, body } = action.routine;
        const args = parameters.map((parameter, index) => [parameter, this.value(action.args[index])]);
        return this.call(`do_${name}`, Object.fromEntries(args), (inner) => inner.perform(body));
      }
      case "start":
      case "stop": {
        const left = action.kind === "stop" ? 0 : this.value(action.timer.milliseconds).as("long").plus(1);
        return own.inner("timers").cell(action.timer.name).set(left);
      }
      case "goto":
        return own.cell("state").set(action.number);
      case "signal":
        return own.cell("signals").set(own.cell("signals").or(1 << action.number));
      case "drop":
        return station.decoder.receiver(code, own.inner("decoder")).drop(term(action.number));
      case "release":
        return this.release(this.value(action.count));
      case "deliver":
        return this.deliver(action.from);
      default:
        return this.send(action);
    }
  }

  private locate({ space, name, count }: Place): Storage {
    const { code, own, received } = this;
    if (space === "local") return { value: this.locals.get(name) as Term };
    if (space === "timers") return { value: own.inner("timers").cell(name).ne(0) };
    if (space !== "given") {
      const owner = space === "fields" ? received : space === "shared" ? code.struct("node") : own.inner("variables");
      return { array: owner.array(name), count };
    }
    const [decoder, length] = [own.inner("decoder"), received.cell("data_length")];
    if (name === "data") return { array: decoder.array("frame").plus(received.cell("data_start")), count: length };
    return { value: name === "length" ? length : (name === "cause" ? decoder : own).cell(name) };
  }

  private assign({ place, index }: Reference, value: Term): void {
    const array = this.arrayOf(place);
    const at = index && this.code.let("index", this.value(index));
    if (at) this.code.if(at.lt(place.count ?? 1), () => array.at(at).set(value));
    else array.at(0).set(value);
  }

  private release(count: Term): void {
    const { frames } = this.station.procedure.queue;
    this.call("release", { count }, ({ code, own, locals }) => {
      const [head, queued] = [own.cell("head"), own.cell("queued")];
      const count = code.let("count", locals.get("count") as Term);
      code.if(count.gt(queued), () => count.set(queued));
      queued.subtract(count);
      head.add(count);
      code.if(head.ge(frames), () => head.subtract(frames));
    });
  }

  private deliver(from: Expression | null): void {
    const { code, own, received } = this;
    const end = received.cell("data_start").plus(received.cell("data_length"));
    const start = code.let("start", from ? this.value(from) : received.cell("data_start"), "word");
    if (from) code.if(start.gt(end), () => start.set(end));
    own.cell("data_start").set(start);
    own.cell("data_length").set(end.minus(start));
    own.cell("delivered").set(1);
  }

  private send({ variant, settings, data }: Send): void {
    const { own, station } = this;
    const { defaults } = station.procedure;
    const outgoing = own.inner("outgoing");
    this.call("begin_frame", {}, (inner) => {
      inner.own.inner("outgoing").clear();
      inner.setFields(defaults);
    });
    for (let chosen = variant; chosen; chosen = chosen.parent) outgoing.cell(chosen.choice.name).set(chosen.number);
    this.setFields(settings);
    if (!data) this.transmit(own.array("queue"), 0);
    else if ("array" in data) this.transmit(this.arrayOf(data.array), data.array.count ?? 0);
    else this.transmitQueued(this.value(data.queued));
  }

  private arrayOf(place: Place): Pointer {
    return (this.locate(place) as { array: Pointer }).array;
  }

  private transmitQueued(wanted: Term): void {
    const { code, own } = this;
    const { queue } = this.station.procedure;
    const index = code.let("index", wanted);
    code.if(index.lt(own.cell("queued")), () => {
      index.add(own.cell("head"));
      code.if(index.ge(queue.frames), () => index.subtract(queue.frames));
      this.transmit(own.row("queue", index, queue.bytes), own.array("lengths").at(index));
    });
  }

  private setFields(settings: readonly Setting[]): void {
    for (const [{ name }, value] of settings) this.own.inner("outgoing").cell(name).set(this.value(value));
  }

  /** Builds the frame and encodes it behind those that wait for the line. */
  private transmit(data: Pointer, count: Operand): void {
    const { build, encoder, lineSize } = this.station;
    const { program } = this.code;
    const parameters = { station: this.own.struct, data: "input", count: "size" } as const;
    const routine = program.routine("transmit", { parameters }, (code) => {
      const own = code.struct("station");
      const [frame, end] = [own.array("frame"), own.cell("line_end")];
      const built = code.call(build, own.inner("outgoing"), code.bytes("data"), code.number("count"), frame);
      const length = code.let("length", built);
      code.if(length.shl(1).plus(overheadOf(program.protocol)).gt(term(lineSize).minus(end)), () => {
        own.cell("overflows").set(own.cell("overflows").plus(1).wrapped());
        code.return();
      });
      end.add(code.call(encoder.encode, own.inner("encoder"), frame, length, own.array("line").plus(end)));
      end.add(code.call(encoder.end, own.inner("encoder"), own.array("line").plus(end)));
    });
    this.code.call(routine, this.own, data, count);
  }
}

/** Copies one trip of an old loop into a new one, without the old loop's test and back edge. */
import { type Block, cloneInstruction, type Value } from "@passloom/ir";
import { Polynomial } from "../algebra/polynomial.ts";
import type { CountedLoop } from "../analysis/counted-loop.ts";
import type { Region } from "../analysis/region.ts";
import type { LoopWriter } from "./loop-writer.ts";

/** A part of a trip. */
export interface Selection {
  readonly instructions: ReadonlySet<Value>;
  /** Where to go on from each block whose branch is left out, with all that it governs. */
  readonly shortcuts: ReadonlyMap<Block, Block>;
}

export class TripCopier {
  readonly copies = new Map<Value, Value>();

  constructor(
    private readonly region: Region,
    private readonly writer: LoopWriter,
    /** Turns a polynomial in the old indices into one in the new. */
    private readonly rename: (old: Polynomial) => Polynomial = (old) => old,
  ) {}

  translate(value: Value): Value {
    return this.copies.get(value) ?? value;
  }

  /** Computes the old loop's counters from the new indices. */
  bindCounters({ index, primary, counters }: CountedLoop): void {
    const { code } = this.writer;
    for (const [phi, { start, step, trip, isAddress }] of counters) {
      const polynomial = this.rename(phi === primary ? Polynomial.of(index) : trip);
      const count = code.resize(this.writer.value(polynomial), phi.type, "sext");
      const advance = (): Value =>
        code.binary(isAddress ? "offset" : "add", this.translate(start), code.binary("mul", count, step));
      this.copies.set(phi, phi === primary ? count : advance());
    }
  }

  /** Copies a block on the way to the innermost loop, less its terminator. A header's phis must be bound. */
  copyStraight(block: Block): void {
    for (const old of block.instructions.slice(0, -1)) {
      if (old.op !== "phi") this.link(old, this.append(this.writer.code.block, old));
      else if (old.args.length === 1) this.copies.set(old, this.translate(old.args[0]));
    }
  }

  /** The header's phis must be bound. */
  copyTrip({ loop }: CountedLoop, selection?: Selection): void {
    const { code } = this.writer;
    const { header } = loop;
    const [{ from: tester, to: exit }] = loop.exits();
    const end = code.fn.addBlock();
    const blocks = new Map([[header, code.block]]);
    const destination = (old: Block): Block => {
      if (!blocks.has(old)) blocks.set(old, code.fn.addBlock());
      return old === header ? end : (blocks.get(old) as Block);
    };
    const made: Value[] = [];
    for (const old of this.region.blocks) {
      const block = blocks.get(old);
      if (!block) continue;
      const only = old === tester ? old.successors.find((next) => next !== exit) : selection?.shortcuts.get(old);
      const body = old.instructions.slice(old === header ? header.phis().length : 0, -1);
      const kept = body.filter((value) => selection?.instructions.has(value) ?? true);
      for (const value of only ? kept : [...kept, old.terminator]) {
        this.append(block, value);
        made.push(value);
      }
      code.block = block;
      if (only) code.jump(destination(only));
      else {
        block.terminator.detail = { targets: old.terminator.targets.map(destination), cases: old.terminator.cases };
        block.relink();
      }
    }
    const originals = new Map([...blocks].map(([old, block]) => [block, old]));
    for (const old of made) this.link(old, this.translate(old), originals);
    code.block = end;
  }

  private append(block: Block, old: Value): Value {
    const copy = block.append(cloneInstruction(this.writer.code.fn, old));
    this.copies.set(old, copy);
    return copy;
  }

  private link(old: Value, copy: Value, originals?: ReadonlyMap<Block, Block>): void {
    const along = (from: Block): Value =>
      old.args[(old.block as Block).predecessors.indexOf(originals?.get(from) as Block)];
    const args = old.op === "phi" ? (copy.block as Block).predecessors.map(along) : old.args;
    copy.args = args.map((arg) => this.translate(arg));
  }
}

import type { Slot } from "@passloom/ir";
import { copy, firstVirtual, type MachineInstruction, type Register } from "@passloom/machine";
import type { Allocation } from "../../allocation.ts";
import { slotTransferOf } from "../../spilling/slot-transfer.ts";
import type { Copy, Graph } from "../graph.ts";
import type { SpillCosts } from "../spill-costs.ts";

/** A web that has been split. All its pieces spill to one slot, so that a copy between two spilled ones vanishes. */
interface Origin {
  slot: Slot | undefined;
}

/** A copy between one piece and the web `to`, which is another. */
export interface Border {
  readonly to: number;
  readonly weight: number;
}

/** What has been split so far, which outlasts each round's graph. */
export class Splits {
  private readonly origins = new Map<Register, Origin>();
  private readonly borders = new Set<MachineInstruction>();

  constructor(private readonly allocation: Allocation) {}

  originOf(register: Register): Origin | undefined {
    return this.origins.get(register);
  }

  /** Must be told of webs before pieces are made of them. */
  adopt(graph: Graph, costs: SpillCosts, webs: ReadonlySet<number>): void {
    const fresh = [...webs].filter((web) => !this.origins.has(firstVirtual + web));
    const origins = new Map(fresh.map((web) => [web, { slot: costs.arrivalOf(web) }]));
    for (let range = 0; range < graph.ranges.count; range++) {
      const origin = origins.get(graph.webOf(range));
      if (origin) this.origins.set(firstVirtual + range, origin);
    }
  }

  newPiece(of: Register): Register {
    const { fn } = this.allocation;
    const piece = fn.addVirtual(fn.virtual(of).class, fn.virtual(of).bits);
    this.origins.set(piece, this.origins.get(of) as Origin);
    return piece;
  }

  newBorder(to: Register, from: Register): MachineInstruction {
    const border = copy(to, from);
    this.borders.add(border);
    return border;
  }

  slotOf(piece: Register): Slot {
    const { spiller } = this.allocation;
    const origin = this.origins.get(piece) as Origin;
    origin.slot ??= spiller.newSlot(spiller.sizeOf(piece));
    return origin.slot;
  }

  /** Coalescing must not undo a split, nor bring to an origin's slot a value that the other pieces know nothing of. */
  keepsApart({ to, from, instruction }: Copy): boolean {
    return this.borders.has(instruction) || this.originOf(firstVirtual + to) !== this.originOf(firstVirtual + from);
  }

  isHomeMove(instruction: MachineInstruction): boolean {
    const transfer = this.origins.size > 0 ? slotTransferOf(this.allocation.machine.repertoire(), instruction) : null;
    return transfer !== null && this.originOf(transfer.register)?.slot === transfer.slot;
  }

  /** By web. */
  bordersIn(graph: Graph): Map<number, Border[]> {
    const borders = new Map<number, Border[]>();
    const add = (web: number, border: Border): void => {
      if (!borders.get(web)?.push(border)) borders.set(web, [border]);
    };
    for (const { to, from, weight } of graph.copies.filter(({ instruction }) => this.borders.has(instruction))) {
      const [one, other] = [graph.webOf(to), graph.webOf(from)];
      if (one === other) continue;
      add(one, { to: other, weight });
      add(other, { to: one, weight });
    }
    return borders;
  }
}

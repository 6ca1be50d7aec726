/** Chooses the next instruction, and the task that runs it. */
import { jc, octal } from "../format.ts";
import type { Decoded } from "./decode.ts";
import { stopUndefined } from "./stop.ts";

const none = -1;

export class Sequencer {
  task = 0;
  /** How control came here, where that was not by a plain branch. */
  arrival: "branch" | "call" | "return" | "computed" = "branch";
  /** TPC: for each task, where RETURN goes or the task carries on; -1 if nowhere. */
  readonly links = new Int16Array(16).fill(none);
  /** What the last instruction has prepared for this one's branch. Each lasts for one instruction. */
  private page = none;
  private prepared = "";
  private apc = 0;

  constructor(
    public address: number,
    private readonly wakesAt: Float64Array,
  ) {}

  /** `a` is the value on the A bus. */
  advance(it: Decoded, isOdd: boolean, a: number, now: number): void {
    const target = (this.page === none ? this.address & 0xf00 : this.page << 8) | it.ja;
    this.arrival = it.jc === jc.call ? "call" : "branch";
    if (it.jc === jc.goto) this.address = target;
    else if (it.jc < jc.goto) this.address = (target & ~1) | Number(isOdd);
    else if (it.jc === jc.dispatch) {
      if (this.prepared !== "DISPATCH") stopUndefined("DISP must come just after a DISPATCH");
      this.address = (target & ~15) | this.apc;
    } else if (it.jc === jc.call) {
      this.links[this.task] = this.returnPoint();
      this.address = target;
    } else this.return(it, now);
    this.page = it.loadsPage;
    this.prepared = it.action;
    this.apc = a;
  }

  /** Forgets what the last instruction prepared, as when a debugger moves control. */
  jump(address: number): void {
    this.address = address;
    this.page = none;
    this.prepared = "";
  }

  private returnPoint(): number {
    if (this.address % 2 === 1) stopUndefined("a CALL must be at an even address");
    return this.address + 1;
  }

  private return(it: Decoded, now: number): void {
    if (it.loadsPage !== none) stopUndefined("the manual does not say what LOADPAGE does beside a RETURN");
    const { task: old, links } = this;
    const newLink = it.ja & 1 ? this.returnPoint() : none;
    this.arrival = this.prepared === "APC&APCTASK←" ? "computed" : "return";
    if (this.arrival === "computed") {
      this.task = this.apc >> 12;
      this.address = this.apc & 0xfff;
      if (this.task !== old) this.wakesAt[this.task] = now;
    } else {
      const task = this.prepared === "USECTASK" ? old : this.mostUrgent(now);
      if (links[task] === none) {
        const whose = task === old ? "" : ` to task ${octal(task)}`;
        stopUndefined(`there is no link for a RETURN${whose}: a CALL sets it, and the RETURN that uses it destroys it`);
      }
      this.task = task;
      this.address = links[task];
    }
    links[this.task] = none;
    if (newLink !== none) links[old] = newLink;
  }

  /** The highest task that is awake. Task 0 always is. */
  private mostUrgent(now: number): number {
    let task = 15;
    while (task > 0 && this.wakesAt[task] > now) task--;
    return task;
  }
}

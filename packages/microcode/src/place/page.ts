/**
 * Plans one page. A branch that leaves the page is mended on the side that it leaves from, and an instruction that
 * two pairs want is copied, so the words that a page needs depend only on which instructions are on it.
 */
import { fail } from "@passloom/ir";
import { type Step, setsLink } from "../link/program.ts";
import type { Constraints } from "./constraints.ts";
import { hasFreeF, needsResult } from "./timing.ts";
import { fixedAddress, type Group, newWord, type Word } from "./word.ts";

/** From this many branches to one far target, a shared relay of two words is smaller than a LOADPAGE for each. */
const worthARelay = 3;

export class PagePlan {
  readonly words: Word[] = [];
  readonly groups: Group[] = [];
  /** The word at which each step of the page is entered: its own, or a LOADPAGE before it. */
  readonly entries = new Map<Step, Word>();
  private readonly own = new Map<Step, Word>();
  private readonly relays = new Map<Step, Word>();
  private readonly groupsByMembers = new Map<string, Group>();

  /** `savesSpace` prefers fewer words to fewer cycles. */
  constructor(
    steps: readonly Step[],
    private readonly constraints: Constraints,
    private readonly savesSpace: boolean,
  ) {
    for (const step of steps) {
      const word = this.add(newWord(step, false));
      this.own.set(step, word);
      this.entries.set(step, word);
    }
    this.leaveThePage();
    for (const [step, word] of this.own) if (step.next && !word.far) word.next = this.wayTo(step.next);
    this.groupByHand();
    this.groupAutomatically();
  }

  /** Gives each goto and call that leaves the page a LOADPAGE before it, where that is possible and cheapest. */
  private leaveThePage(): void {
    const needy = new Map<Step, Step[]>();
    for (const [step, word] of this.own) {
      if (!step.next || this.own.has(step.next)) continue;
      const carrier = this.constraints.isAutomatic[step.id] ? this.carrierFor(step) : null;
      if (carrier) carrier.loadsPageOf = step.next;
      if (carrier || !this.constraints.isAutomatic[step.id]) word.far = step.next;
      else if (!needsResult(step) && !this.constraints.pairs[step.id])
        needy.set(step.next, [...(needy.get(step.next) ?? []), step]);
    }
    for (const [target, branches] of needy) {
      const isRelayed = this.savesSpace && branches.filter((step) => !needsStandIn(step)).length >= worthARelay;
      for (const step of isRelayed ? branches.filter(needsStandIn) : branches)
        this.entries.set(step, this.loadPageBefore(this.own.get(step) as Word, target));
    }
  }

  /** The one word that runs before the step, if it has room for a LOADPAGE. */
  private carrierFor({ predecessors, isAddressed }: Step): Word | null {
    if (predecessors.length !== 1 || isAddressed) return null;
    const [before] = predecessors;
    const isFree = this.constraints.isAutomatic[before.id] && before.instruction.jump === "goto" && hasFreeF(before);
    return (isFree && this.own.get(before)) || null;
  }

  private loadPageBefore(branch: Word, target: Step): Word {
    const word = this.add(newWord(branch.step, true));
    [word.loadsPageOf, word.next, branch.far] = [target, branch, target];
    return word;
  }

  /** A word of this page that leads to the step. */
  private wayTo(step: Step): Word {
    const known = this.entries.get(step) ?? this.relays.get(step);
    if (known) return known;
    const relay = this.loadPageBefore(this.add(newWord(step, true)), step);
    this.relays.set(step, relay);
    return relay;
  }

  private groupByHand(): void {
    for (const [step, word] of this.own) {
      const pair = this.constraints.pairs[step.id];
      if (pair?.[0] === step) this.groups.push({ words: [word, this.own.get(pair[1]) as Word], alignment: 2 });
      if (pair) word.isGrouped = true;
      if (this.constraints.isAutomatic[step.id] || step.instruction.jump !== "branch") continue;
      word.next = this.own.get(step.slots[0]) ?? null;
      word.far = word.next ? null : step.slots[0];
    }
  }

  private groupAutomatically(): void {
    const owners = [...this.own].filter(([step]) => this.constraints.isAutomatic[step.id] && step.slots.length > 0);
    // A call cannot be copied, since it returns to the word after its own. So calls choose first.
    const calls = owners.filter(([step]) => setsLink(step));
    for (const [step, word] of calls) {
      if (word.isGrouped)
        fail("code placed by hand needs this CALL beside another instruction", step.position, "put a NOP before it");
      word.isGrouped = true;
    }
    for (const [step, word] of calls) this.groups.push({ words: [word, this.claim(step.slots[0])], alignment: 2 });
    for (const [step, word] of owners) {
      if (!setsLink(step)) word.next = this.groupOf(step.slots, step.instruction.jump === "dispatch" ? 16 : 2).words[0];
    }
  }

  private groupOf(members: readonly Step[], alignment: number): Group {
    const key = `${alignment}:${members.map(({ id }) => id).join()}`;
    const known = this.groupsByMembers.get(key);
    if (known) return known;
    const group = { words: members.map((member) => this.claim(member)), alignment };
    this.groupsByMembers.set(key, group);
    this.groups.push(group);
    return group;
  }

  /** A word that does the step's work and is in no group yet: its own, a copy, or a NOP that leads to it. */
  private claim(step: Step): Word {
    let word = this.wayTo(step);
    if (word.isGrouped || fixedAddress(word) !== null) {
      const wanted = word;
      const isCall = !wanted.isAdded && setsLink(step);
      word = this.add(isCall ? { ...newWord(step, true), next: wanted } : newWord(step, wanted.isAdded, wanted));
    }
    word.isGrouped = true;
    return word;
  }

  private add(word: Word): Word {
    this.words.push(word);
    return word;
  }
}

/** A call that a pair or table wants must have a word before it anyway, which may as well be its LOADPAGE. */
function needsStandIn(step: Step): boolean {
  return setsLink(step) && step.predecessors.some(({ slots }) => slots.includes(step));
}

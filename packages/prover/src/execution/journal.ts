/** Storage on symbols: a list of writes, each with the conditions under which it was made. */
import { all, and, areExclusive, select } from "../terms/logic.ts";
import { isAllOnes, isZero, type Term } from "../terms/term.ts";

/** The truths that hold where execution has got to. What is read there is right only if they do. */
export class Path {
  conditions: readonly Term[] = [];

  get isTaken(): Term {
    return all(this.conditions);
  }

  under<Result>(condition: Term, work: () => Result): Result {
    const outer = this.conditions;
    this.conditions = isAllOnes(condition) ? outer : [...outer, condition];
    const result = work();
    this.conditions = outer;
    return result;
  }

  /** What must still be so for `conditions` to hold, given this path. Null if they cannot. */
  remainderOf(conditions: readonly Term[]): Term | null {
    const isExcluded = conditions.some((one) => this.conditions.some((other) => areExclusive(one, other)));
    return isExcluded ? null : all(conditions.filter((condition) => !this.conditions.includes(condition)));
  }
}

interface Write<Place> {
  readonly conditions: readonly Term[];
  readonly place: Place;
  readonly value: Term;
}

export class Journal<Place> {
  readonly writes: Write<Place>[] = [];

  constructor(
    private readonly path: Path,
    private readonly isSame: (one: Place, other: Place) => Term,
  ) {}

  write(place: Place, value: Term): void {
    this.writes.push({ conditions: this.path.conditions, place, value });
  }

  read(place: Place, initial: () => Term): Term {
    const candidates: [when: Term, value: Term][] = [];
    for (const write of this.writes.toReversed()) {
      const isSame = this.isSame(place, write.place);
      const wasMade = isZero(isSame) ? null : this.path.remainderOf(write.conditions);
      if (!wasMade) continue;
      const when = and(wasMade, isSame);
      if (candidates.every(([later]) => later !== when)) candidates.push([when, write.value]);
      if (isAllOnes(when)) break;
    }
    const certain = candidates.find(([when]) => isAllOnes(when));
    return candidates.reduceRight((older, [when, value]) => select(when, value, older), certain?.[1] ?? initial());
  }
}

/**
 * Which places hold the same value. A place is a register or a slot, in the code before allocation or after it.
 * Values are numbers: a negative one is a known constant, and a positive one means only "the same as each other".
 */
export type Contents = Map<number, number>;

export type Side = "before" | "after";

export function placeOf(side: Side, location: number): number {
  return 2 * location + (side === "after" ? 1 : 0);
}

/** Slots are locations below zero, and registers from zero up. */
export function slotLocation(id: number): number {
  return -1 - id;
}

/** Two places agree where paths meet only if they agree on each path. */
export function meet(one: Contents, other: Contents): Contents {
  const classes = new Map<string, number>();
  const met: Contents = new Map();
  for (const [place, value] of one) {
    const otherValue = other.get(place);
    if (otherValue === undefined) continue;
    const pair = `${value} ${otherValue}`;
    if (!classes.has(pair)) classes.set(pair, value < 0 && value === otherValue ? value : classes.size + 1);
    met.set(place, classes.get(pair) as number);
  }
  return met;
}

/** Drops the places that `isNeeded` rejects, and numbers the values in one fixed way, so that contents compare. */
export function normalise(contents: Contents, isNeeded: (place: number) => boolean): Contents {
  const numbers = new Map<number, number>();
  const normal: Contents = new Map();
  for (const place of [...contents.keys()].filter(isNeeded).sort((one, other) => one - other)) {
    const value = contents.get(place) as number;
    if (!numbers.has(value)) numbers.set(value, value < 0 ? value : numbers.size + 1);
    normal.set(place, numbers.get(value) as number);
  }
  return normal;
}

export function equal(one: Contents, other: Contents): boolean {
  return one.size === other.size && [...one].every(([place, value]) => other.get(place) === value);
}

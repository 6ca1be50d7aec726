import type { DataLayout, Passing } from "@passloom/ir";

/** One place to try for a value. */
export interface PlacementChoice {
  /** The name of a register list, or `stack`, or `memory` for a result that goes to an address from the caller. */
  readonly in: string;
  /** In units, from the start of the list or the arguments. `natural` is the value's own alignment. */
  readonly align?: number | "natural";
  /** What does not fit in the list goes on, on the stack. */
  readonly split?: boolean;
  /** Also takes up, and leaves unused, what the next choice would have given. */
  readonly shadow?: boolean;
  /** Lists that later values may no longer use. */
  readonly retires?: readonly string[];
  /** A result is also copied to this register. */
  readonly alsoIn?: string;
  /** An aggregate shorter than a slot starts it, as longer ones do. Otherwise it lies where an integer would. */
  readonly justify?: "start";
}

/** The first rule that matches a value decides, by the first of its choices that has room. */
export interface PlacementRule {
  /** `scalar` matches an aggregate that gcc holds as one number. */
  readonly kinds?: readonly (Passing["kind"] | "scalar")[];
  /** The least and greatest size. */
  readonly size?: readonly [number, number];
  /** The least and greatest alignment. */
  readonly align?: readonly [number, number];
  /** Whether the function takes variable arguments. */
  readonly variadic?: boolean;
  readonly needs?: string;
  /** Matches aggregates alone. The caller makes a copy, and what is placed is the copy's address. */
  readonly byReference?: boolean;
  readonly to: readonly PlacementChoice[];
}

export interface Placement {
  /** Bailey's resources: ordered lists of registers. Using a later one retires those before it. */
  readonly lists: Readonly<Record<string, readonly string[]>>;
  readonly rules: readonly PlacementRule[];
}

/** How a function that an interrupt enters differs from one that is called. It preserves every allocatable register. */
export interface InterruptConvention {
  /** The other registers that it must preserve, and pairs that are saved whole. */
  readonly alsoSaves?: readonly string[];
  /** In place of the usual one, which the interrupted code may be using. */
  readonly scratch?: string;
  /** A free register, through which it saves those that cannot be stored directly. */
  readonly carrier?: string;
  /** In place of the linkage's. */
  readonly entry?: string;
  /** Lines of assembly in place of the return. */
  readonly leave?: readonly string[];
  /** What its address must be a multiple of. */
  readonly align?: number;
}

/** A calling convention, as the description writes it. Registers go by name. */
export interface Convention {
  readonly stackPointer: string;
  /** Used only where the frame's size varies. */
  readonly framePointer: string;
  /** What the allocator may use, best first. */
  readonly allocatable: readonly string[];
  /** What a callee must leave as it found it. */
  readonly preserved: readonly string[];
  /** Never allocated, and free for reaching far into a frame. */
  readonly scratch?: string;
  /** Every argument takes a whole number of these units, and a smaller integer is widened to one. 1 widens nothing. */
  readonly slot: number;
  /** False if callers ignore the bits above a narrow result, so that it need not be widened as an argument is. */
  readonly widensResults?: boolean;
  /** Whether a caller pushes arguments, or stores them at the foot of its frame. */
  readonly stack: "push" | "store";
  /**
   * For a machine whose call instruction builds the frame and whose return takes it down, arguments and all. The frame
   * pointer is then at the top of the frame. `entry` opens each function, with `{mask}` for the registers to save.
   */
  readonly linkage?: {
    readonly argumentPointer: string;
    readonly firstArgument: number;
    readonly entry: string;
    /** The most slots of arguments that the return can take off. The call's rule is told how many there are. */
    readonly mostCounted: number;
  };
  /** A list whose registers each have a home on the stack, below the other arguments. */
  readonly homed?: string;
  readonly arguments: Placement;
  readonly results: Placement;
  /** For results in memory. Without a `register`, the address is a first argument. */
  readonly resultAddress: { readonly register?: string; readonly returnedIn?: string };
  readonly interrupt?: InterruptConvention;
  /**
   * For functions whose callers are all known: the convention whose placement they take, with any other `rules` for
   * arguments. They have no linkage, and are called by the rule with the role `nearCall`.
   */
  readonly private?: { readonly like: string; readonly rules?: readonly PlacementRule[] };
  /** For routines of the run-time library, the registers that they could destroy and do not. */
  readonly helpers?: Readonly<Record<string, readonly string[]>>;
  /** What else changes where `-mabi` makes this the convention of a whole build. */
  readonly layout?: Partial<Pick<DataLayout, "bitFieldTypeAligns" | "sizeType">>;
}

/** Thrown for code whose meaning the prover cannot write down. The message says why. */
export class Undecidable extends Error {}

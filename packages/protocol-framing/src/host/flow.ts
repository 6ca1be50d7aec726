/** Seeded data on its way from one station to the other, and the check of what arrives. */
import { seeded } from "./wire.ts";

export class Flow {
  /** These count pieces. `passed` includes those that were given up for lost. */
  accepted = 0;
  passed = 0;
  deliveredBytes = 0;
  fault: string | null = null;
  readonly pieces: number;

  constructor(
    readonly bytes: number,
    private readonly pieceSize: number,
    private readonly seed: number,
    private readonly isReliable: boolean,
  ) {
    this.pieces = Math.ceil(bytes / pieceSize);
  }

  offers(count: number): Uint8Array[] {
    const length = Math.min(count, this.pieces - this.accepted);
    return Array.from({ length }, (_, index) => this.piece(this.accepted + index));
  }

  deliver(data: Uint8Array): void {
    const isPiece = (index: number): boolean => {
      const piece = this.piece(index);
      return piece.length === data.length && piece.every((byte, at) => byte === data[at]);
    };
    let index = this.passed;
    while (index < this.accepted && !isPiece(index)) index++;
    if (index === this.accepted) this.fault ??= `after ${this.deliveredBytes} bytes, data came twice or damaged`;
    else if (index > this.passed && this.isReliable) this.fault ??= `after ${this.deliveredBytes} bytes, data was lost`;
    else [this.passed, this.deliveredBytes] = [index + 1, this.deliveredBytes + data.length];
  }

  private piece(index: number): Uint8Array {
    const random = seeded(Math.imul(this.seed, 0x9e3779b1) + Math.imul(index, 0x85ebca6b));
    return new Uint8Array(Math.min(this.pieceSize, this.bytes - index * this.pieceSize)).map(() => random() * 256);
  }
}

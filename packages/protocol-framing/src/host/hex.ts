/** Frames in hex, one a line. Bytes may be set apart by spaces or punctuation, and `#` starts a comment. */
import { fail, type Position } from "@passloom/ir";

const pairs = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));
const digits = Int8Array.from({ length: 128 }, (_, code) =>
  "0123456789abcdef".indexOf(String.fromCharCode(code).toLowerCase()),
);
const separators = /[\s,:;."-]/;
const endOfFile = "\x1a";

export function hexOf(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += pairs[byte];
  return text;
}

/** Takes the text in pieces of any size, and holds no more than one frame. */
export class HexReader {
  private readonly frame: Uint8Array;
  private decoder: InstanceType<typeof TextDecoder> | null = null;
  private digitCount = 0;
  private isComment = false;
  private previous = "";
  private line = 1;
  private column = 0;

  constructor(
    private readonly path: string,
    longest: number,
    private readonly take: (frame: Uint8Array, position: Position) => void,
  ) {
    this.frame = new Uint8Array(longest);
  }

  /** The first piece must have two bytes, if there are two. */
  push(bytes: Uint8Array): void {
    this.decoder ??= new TextDecoder(encodingOf(bytes));
    this.scan(this.decoder.decode(bytes, { stream: true }));
  }

  end(): void {
    this.scan(`${this.decoder?.decode() ?? ""}\n`);
  }

  private scan(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const digit = this.isComment ? -1 : (digits[text.charCodeAt(index)] ?? -1);
      this.column++;
      if (digit >= 0) this.digit(digit);
      else this.other(text[index]);
      this.previous = text[index];
    }
  }

  private digit(value: number): void {
    const at = this.digitCount >> 1;
    if (at === this.frame.length)
      fail(`a frame has at most ${at} bytes`, this.position(), "the description's 'length' sets this");
    this.frame[at] = this.digitCount++ & 1 ? this.frame[at] | value : value << 4;
  }

  private other(character: string): void {
    const isLineEnd = character === "\n" || character === "\r";
    const isHalfway = (this.digitCount & 1) === 1;
    if (this.isComment && !isLineEnd) return;
    if (isHalfway && this.previous === "0" && character.toLowerCase() === "x") this.digitCount--;
    else if (character !== "#" && character !== endOfFile && !separators.test(character)) {
      const shown = /^[!-~]$/.test(character) ? `'${character}'` : "this character";
      fail(
        `${shown} is not a hex digit`,
        this.position(),
        "give each frame on a line, as in 18 61 7f; or give a pcap file",
      );
    } else if (isHalfway) fail("a byte needs two hex digits", this.position(-1));
    this.isComment = character === "#";
    if (!isLineEnd) return;
    this.column = 0;
    if (this.digitCount > 0) this.take(this.frame.subarray(0, this.digitCount >> 1), this.position(1));
    this.digitCount = 0;
    if (character === "\r" || this.previous !== "\r") this.line++;
  }

  private position(shift = 0): Position {
    return { file: { path: this.path, text: "" }, line: this.line, column: this.column + shift };
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

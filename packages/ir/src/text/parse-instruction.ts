import type { Globals } from "../core/module.ts";
import { type Opcode, operations } from "../core/operations.ts";
import type { DataLayout } from "../core/target.ts";
import { voidType } from "../core/types.ts";
import type { InlineAssembly, Value } from "../core/value.ts";
import { fail } from "../diagnostics/diagnostics.ts";
import { parseAlignment, parseSymbol } from "./globals.ts";
import { accessesMemory, constantKeyword } from "./implied.ts";
import type { TextScanner } from "./scanner.ts";
import type { FunctionScope, Operand, Pending } from "./scope.ts";
import { parsePassing, parseSignature, parseType, seesType } from "./signatures.ts";

const valueless: ReadonlySet<Opcode> = new Set(["set", "store", "copy", "clear", "asm", "stackrestore", "push"]);

/** Reads `%name = op type operands attributes`, and leaves the names in it for the scope to resolve. */
export class InstructionParser {
  constructor(
    private readonly scanner: TextScanner,
    private readonly scope: FunctionScope,
    private readonly globals: Globals,
    private readonly layout: DataLayout,
  ) {}

  parse(): Value {
    const { scanner, scope } = this;
    const name = scanner.at("value") ? scanner.take() : null;
    if (name) scanner.expect("=");
    const token = scanner.expectKind("word", "an operation");
    const op = token.text as Opcode;
    if (!Object.hasOwn(operations, op) || operations[op].behaviour === "leaf") fail(`unknown operation '${op}'`, token);
    const isVoid = op === "call" ? !seesType(scanner) : valueless.has(op) || operations[op].behaviour === "terminator";
    const instruction = scope.fn.create(op, isVoid ? voidType : parseType(scanner, this.layout), []);
    const pending: Pending = { instruction, token, operands: [], labels: [], cases: [], access: {} };
    if (name) scope.values.define(name, instruction);
    this.body(pending);
    while (this.attribute(pending));
    scope.pending.push(pending);
    return instruction;
  }

  private body({ instruction, operands, labels, cases }: Pending): void {
    const { scanner } = this;
    const operand = (): number => operands.push(this.operand());
    const label = (): number => labels.push(scanner.expectKind("word", "a label"));
    switch (instruction.op) {
      case "phi":
        scanner.list(() => {
          label();
          scanner.expect(":");
          operand();
        });
        break;
      case "get":
      case "set":
        instruction.detail = this.scope.variables.find(scanner.expectKind("word", "a variable"));
        if (scanner.accept(",")) operand();
        break;
      case "jump":
        label();
        break;
      case "branch":
      case "switch":
      case "table":
        operand();
        scanner.expect(",");
        scanner.list(() => {
          if (instruction.op === "switch" && labels.length > 0) {
            cases.push(scanner.expectKind("number", "a case's value"));
            scanner.expect(":");
          }
          label();
        });
        break;
      case "call":
        operand();
        instruction.detail = parseSignature(scanner, instruction.type, this.layout, operand);
        if (scanner.accept("into")) scanner.list(operand);
        break;
      case "asm":
        instruction.detail = this.assembly(operands);
        break;
      default: {
        const isAttribute =
          scanner.at("word") && !scanner.sees("undefined") && !scanner.sees("bits") && !seesType(scanner);
        if (!scanner.atLineEnd() && !isAttribute) scanner.list(operand);
      }
    }
  }

  private assembly(operands: Operand[]): InlineAssembly {
    const { scanner } = this;
    const list = <Item>(word: string, item: () => Item): Item[] =>
      scanner.accept(word) ? scanner.parenthesised(item) : [];
    return {
      template: scanner.string(),
      outputs: list("outputs", () => ({ constraint: scanner.string(), type: parseType(scanner, this.layout) })),
      inputs: list("inputs", () => {
        const constraint = scanner.string();
        operands.push(this.operand());
        return { constraint };
      }),
      clobbers: list("clobbers", () => scanner.string()),
    };
  }

  private attribute(pending: Pending): boolean {
    const { scanner } = this;
    const { instruction, access } = pending;
    if (scanner.accept("no-overflow")) instruction.noOverflow = true;
    else if (scanner.accept(constantKeyword(instruction.op))) instruction.constant = scanner.integer(0);
    else if (!instruction.detail && scanner.accept("as")) instruction.detail = parsePassing(scanner, this.layout);
    else if (!accessesMemory.has(instruction.op)) return false;
    else if (scanner.accept("align")) pending.access = { ...access, align: parseAlignment(scanner) };
    else if (scanner.accept("volatile")) pending.access = { ...access, volatile: true };
    else if (scanner.accept("class")) pending.access = { ...access, aliasClass: scanner.integer() };
    else return false;
    return true;
  }

  private operand(): Operand {
    const { scanner, scope } = this;
    const type = seesType(scanner) ? parseType(scanner, this.layout) : null;
    const isBits = scanner.accept("bits");
    const { token } = scanner;
    let address: Value | null = null;
    if (isBits) scanner.expectKind("number");
    else if (scanner.at("symbol"))
      address = scope.fn.globalAddress(parseSymbol(scanner, this.globals), scanner.addend());
    else if (scanner.at("slot")) address = scope.fn.slotAddress(scope.slots.find(scanner.take()), scanner.addend());
    else if (scanner.at("value") || scanner.at("number") || scanner.sees("undefined")) scanner.take();
    else scanner.unexpected("an operand");
    return { token, type, address, isBits };
  }
}

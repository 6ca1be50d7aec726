/** Reads the text form of machine code. What a pass relies on beyond its shape is left to the verifier. */
import {
  fail,
  Globals,
  interruptConvention,
  type Position,
  parseDefinedSymbol,
  parseGlobal,
  parseHeader,
  parseSlotShape,
  positionParser,
  type SourceFile,
  suggestion,
  TextScanner,
} from "@passloom/ir";
import {
  anyImmediate,
  findRegister,
  MachineBlock,
  MachineFunction,
  MachineInstruction,
  MachineModule,
  type Operand,
  placeholders,
  privateConvention,
} from "../../code/index.ts";
import { anyRegister } from "../../code/placeholders.ts";
import { type Description, firstVirtual, type Register } from "../../model/index.ts";
import { parseOperandCandidates } from "../parse.ts";
import { LineReadings } from "./readings.ts";

export function parseMachineModule(file: SourceFile, machine: Description): MachineModule {
  const scanner = new TextScanner(file);
  const module = new MachineModule(new Globals());
  const lines = file.text.split(/\r\n?|\n/);
  if (parseHeader(scanner).state?.form === "ir") fail("this is IR, not machine code", scanner.token);
  while (!scanner.at("end")) {
    if (scanner.accept("function")) module.functions.push(new FunctionParser(scanner, lines, machine, module).parse());
    else if (!parseGlobal(scanner, module.globals, machine.layout)) {
      scanner.unexpected("'function', 'data', 'symbol' or 'asm'");
    }
  }
  return module;
}

const mostBlocks = 2 ** 24;

class FunctionParser {
  private readonly fn: MachineFunction;
  private readonly blocks = new Map<number, MachineBlock>();
  /** The first mention of each block that has no label yet. */
  private readonly unplaced = new Map<MachineBlock, Position>();
  private readonly readings: LineReadings;
  private readonly parsePosition: () => Position | null;

  constructor(
    private readonly scanner: TextScanner,
    private readonly lines: readonly string[],
    private readonly machine: Description,
    { globals }: MachineModule,
  ) {
    const symbol = parseDefinedSymbol(scanner, globals);
    const convention = scanner.accept("convention") ? this.convention() : null;
    this.fn = new MachineFunction(symbol, convention ?? machine.convention);
    this.readings = new LineReadings(machine, this.fn, (id) => (id < mostBlocks ? this.block(id) : undefined));
    this.parsePosition = positionParser(scanner);
  }

  parse(): MachineFunction {
    const { scanner, fn } = this;
    fn.movesStack = scanner.accept("moves-stack");
    fn.passesOn = scanner.accept("passes-on");
    if (scanner.accept("blocks")) fn.blockCount = scanner.integer(0, mostBlocks);
    scanner.expect("{");
    do scanner.endLine();
    while (this.parseDeclaration());
    const arrivals = new Map<MachineBlock, MachineBlock[]>();
    do arrivals.set(...this.parseBlock());
    while (!scanner.accept("}"));
    scanner.endLine();
    for (const [{ id }, mention] of this.unplaced) fail(`there is no block b${id}`, mention);
    for (const [block, listed] of arrivals) {
      const ranks = new Map(listed.map((it, rank) => [it, rank]));
      block.predecessors.sort((one, other) => (ranks.get(one) ?? 0) - (ranks.get(other) ?? 0));
    }
    return fn;
  }

  private parseDeclaration(): boolean {
    const { scanner, fn } = this;
    const expectNext = (name: string): void => {
      if (!scanner.at("symbol") || scanner.token.text !== name) scanner.unexpected(`@${name}, which is next in order`);
      scanner.take();
    };
    if (scanner.accept("slot")) {
      expectNext(`s${fn.slots.length}`);
      const { size, align, area, offset } = parseSlotShape(scanner);
      fn.addSlot(size, align, area, offset);
    } else if (scanner.accept("virtual")) {
      expectNext(String(fn.virtuals.length));
      const names = this.machine.classes.map(({ name }) => name);
      fn.addVirtual(this.machine.classes[names.indexOf(this.oneOf(names, "register class"))], scanner.integer(1, 128));
    } else if (scanner.accept("table")) {
      const name = scanner.expectKind("symbol").text;
      scanner.expect("=");
      fn.tables.push({ name, blocks: scanner.atLineEnd() ? [] : this.labels() });
    } else return false;
    return true;
  }

  /** Also gives the order of its predecessors. */
  private parseBlock(): [MachineBlock, MachineBlock[]] {
    const { scanner } = this;
    const { token } = scanner;
    const block = this.label();
    if (!this.unplaced.delete(block)) fail(`b${block.id} is defined twice`, token);
    this.fn.blocks.push(block);
    const predecessors = scanner.accept("from") ? this.labels() : [];
    for (const successor of scanner.accept("->") ? this.labels() : []) block.linkTo(successor);
    scanner.expect(":");
    for (scanner.endLine(); !scanner.sees("}") && !this.seesLabel(); scanner.endLine()) {
      block.instructions.push(this.parseInstruction());
    }
    return [block, predecessors];
  }

  private parseInstruction(): MachineInstruction {
    const { scanner } = this;
    const start = scanner.token;
    if (scanner.at("end")) scanner.unexpected("'}'");
    while (!scanner.atLineEnd() && !scanner.sees("|")) scanner.take();
    const written = this.lines[start.line - 1].slice(start.column - 1, scanner.token.column - 1);
    const line = written.replace(/;[^"]*$/, "").trim();
    const readings = this.readings.of(line);
    if (readings.length === 0) fail(`this is not an instruction of ${this.machine.name}`, start);
    scanner.accept("|");
    const { form, operands } = readings[scanner.accept("reading") ? scanner.integer(1, readings.length) - 1 : 0];
    const instruction = new MachineInstruction(form, operands);
    if (form === placeholders.assembly) {
      scanner.expect("text");
      instruction.text = scanner.string();
      while (scanner.accept("operand")) instruction.operands = [...instruction.operands, this.parseOperand()];
    }
    for (const arg of instruction.operands.flatMap(({ args }) => args))
      if (typeof arg === "number") this.declared(arg, start);
    for (const role of ["uses", "defines", "clobbers"] as const) {
      if (scanner.accept(role)) instruction[role] = scanner.list(() => this.parseRegister());
    }
    if (scanner.accept("arguments")) {
      instruction.stackArguments = scanner.integer(0);
      instruction.popsArguments = scanner.accept("popped");
    }
    instruction.volatile = scanner.accept("volatile");
    if (scanner.accept("align")) instruction.align = scanner.integer(1);
    if (scanner.accept("object")) instruction.object = scanner.integer(1);
    if (scanner.accept("table")) {
      const symbol = scanner.expectKind("symbol");
      if (!this.fn.tables.some(({ name }) => name === symbol.text)) fail("this table is not declared", symbol);
      instruction.table = symbol.text;
    }
    instruction.position = this.parsePosition();
    return instruction;
  }

  private parseOperand(): Operand {
    const { scanner, machine } = this;
    const { token } = scanner;
    const [name, bits] = [scanner.name(), scanner.integer(0)];
    const modes = [...machine.modes, anyRegister, anyImmediate].filter((it) => it.name === name && it.bits === bits);
    const [operand] = parseOperandCandidates(machine, scanner.string(), modes, this.readings.names);
    return operand ?? fail(`this is not an operand of the mode '${name}'`, token);
  }

  private parseRegister(): Register {
    const { token } = this.scanner;
    if (token.kind === "symbol") return this.declared(firstVirtual + Number(this.scanner.take().text), token);
    const names = this.machine.registers.map(({ name }) => name);
    return names.indexOf(this.oneOf(names, "register"));
  }

  private declared(register: Register, position: Position): Register {
    return register < firstVirtual || this.fn.virtual(register)
      ? register
      : fail("a virtual register here is not declared", position);
  }

  private convention(): string {
    const { token } = this.scanner;
    const name = this.scanner.name();
    const [base, reserved = ""] = name.split(" without ");
    const { conventions, convention } = this.machine;
    const known = [...Object.keys(conventions), ...(conventions[convention].interrupt ? [interruptConvention] : [])];
    if (conventions[convention].private) known.push(privateConvention);
    if (!known.includes(base)) fail(`${this.machine.name} has no convention '${base}'`, token, suggestion(base, known));
    const stray = reserved.split(" ").find((it) => it && findRegister(this.machine, it) === undefined);
    return stray ? fail(`${this.machine.name} has no register '${stray}'`, token) : name;
  }

  private oneOf(names: readonly string[], what: string): string {
    const { token } = this.scanner;
    const name = this.scanner.name();
    return names.includes(name)
      ? name
      : fail(`${this.machine.name} has no ${what} '${name}'`, token, suggestion(name, names));
  }

  private seesLabel(): boolean {
    return this.scanner.at("word") && /^b\d{1,7}$/.test(this.scanner.token.text);
  }

  private labels(): MachineBlock[] {
    return this.scanner.list(() => this.label());
  }

  private label(): MachineBlock {
    if (!this.seesLabel()) this.scanner.unexpected("a block's label, such as b0");
    const block = this.block(Number(this.scanner.token.text.slice(1)));
    this.scanner.take();
    return block;
  }

  private block(id: number): MachineBlock {
    const block = this.blocks.get(id) ?? new MachineBlock(id);
    if (!this.blocks.has(id)) this.unplaced.set(block, this.scanner.token);
    this.blocks.set(id, block);
    this.fn.blockCount = Math.max(this.fn.blockCount, id + 1);
    return block;
  }
}

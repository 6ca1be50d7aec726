/**
 * Turns calls such as `items.some((it) => it === wanted)` into calls of a function that holds the loop and the arrow's
 * body, and takes `wanted` as an argument. Closures are what costs most in code that V8 has not optimised yet.
 *
 * It relies on esbuild's output, in which no name hides another.
 */
import { createHash } from "node:crypto";
import type * as Ts from "typescript";
import { isAssignedTo, parse, partsOf, ts, withParts } from "./syntax.ts";

/** `$item` is an element, `$index` its index, and `$answer` what the arrow gives for it. */
interface Loop {
  readonly start?: string;
  readonly step: string;
  readonly end: string;
  readonly visitsHoles?: boolean;
}

const loops: Readonly<Record<string, Loop>> = {
  some: { step: "if ($answer) return true", end: "false" },
  every: { step: "if (!$answer) return false", end: "true" },
  find: { step: "if ($answer) return $item", end: "void 0", visitsHoles: true },
  findIndex: { step: "if ($answer) return $index", end: "-1", visitsHoles: true },
  filter: { start: "const $all = $array()", step: "if ($answer) $all.push($item)", end: "$like($list, $all)" },
  map: { start: "const $all = $list.slice()", step: "$all[$index] = $answer", end: "$all" },
  flatMap: { start: "const $all = $array()", step: "$append($all, $answer)", end: "$all" },
  reduce: { step: "$total = $answer", end: "$total" },
};

export function liftCallbacks(script: string): string {
  const lifter = new Lifter(createHash("sha256").update(script).digest("hex").slice(0, 5));
  return [lifter.text(parse(script), "this"), ...lifter.lifted].join("\n");
}

class Lifter {
  readonly lifted: string[] = [];

  constructor(private readonly prefix: string) {}

  /** `self` is how `this` is written there. */
  text(node: Ts.Node, self: string): string {
    return this.rewritten(node, self) ?? withParts(node, (part) => this.rewritten(part, self));
  }

  private rewritten(node: Ts.Node, self: string): string | null {
    if (node.kind === ts.SyntaxKind.ThisKeyword) return self;
    if (ts.isMethodDeclaration(node)) refuseLookalike(node);
    if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return null;
    const { expression: callee, arguments: args } = node;
    if (!ts.isPropertyAccessExpression(callee) || !Object.hasOwn(loops, callee.name.text)) return null;
    const method = callee.name.text;
    const [arrow, ...total] = args;
    if (args.length !== (method === "reduce" ? 2 : 1) || !ts.isArrowFunction(arrow)) return null;
    const captured = isMovable(arrow, 2 + total.length) && capturedBy(arrow);
    if (!captured) return null;
    const name = this.lift(method, arrow, captured);
    const given = [callee.expression, ...total].map((it) => this.text(it, self));
    return `${name}(${[...given, ...captured.map((it) => (it === "$this" ? self : it))]})`;
  }

  private lift(method: string, arrow: Ts.ArrowFunction, captured: readonly string[]): string {
    const { start = "", step, end, visitsHoles } = loops[method];
    const total = method === "reduce" ? ["$total"] : [];
    const values = [...total, "$item", "$index"];
    const bindings = arrow.parameters.map(({ name }, at) => `let ${name.getText()} = ${values[at]};`).join(" ");
    const body = this.answering(arrow);
    const name = `$${method}_${this.prefix}_${this.lifted.length}`;
    this.lifted.push(`function ${name}(${["$list", ...total, ...captured]}) { ${start};
  for (let $index = 0, $length = $list.length; $index < $length; $index++) {
    const $item = $list[$index]; ${visitsHoles ? "" : "if ($item === void 0 && !($index in $list)) continue;"}
    let $answer; { ${bindings} ${body} } ${step};
  }
  return ${end};
}`);
    return name;
  }

  private answering(arrow: Ts.ArrowFunction): string {
    if (!ts.isBlock(arrow.body)) return `$answer = (${this.text(arrow.body, "$this")});`;
    const leaving = (part: Ts.Node): string | null => {
      if (!ts.isReturnStatement(part) || ts.findAncestor(part, ts.isFunctionLike) !== arrow)
        return this.rewritten(part, "$this");
      return `{ $answer = (${part.expression ? this.text(part.expression, "$this") : "void 0"}); break $arrow; }`;
    };
    return `$arrow: ${withParts(arrow.body, leaving)}`;
  }
}

/** A call of it could not be told from that of an array's. */
function refuseLookalike(method: Ts.MethodDeclaration): void {
  const [name, first] = [method.name, method.parameters[0]].map((it) => it?.getText());
  if (!Object.hasOwn(loops, name)) return;
  if (partsOf(method).some((it) => ts.isCallExpression(it) && it.expression.getText() === first))
    throw new Error(`in bundled code, only arrays may have a method '${name}' that takes a function`);
}

function isMovable(arrow: Ts.ArrowFunction, mostParameters: number): boolean {
  const { parameters, modifiers } = arrow;
  if (modifiers || parameters.length > mostParameters) return false;
  const isTied = (part: Ts.Node): boolean =>
    part.kind === ts.SyntaxKind.SuperKeyword ||
    ts.isPrivateIdentifier(part) ||
    (ts.isIdentifier(part) && part.text === "arguments") ||
    (ts.isFunctionLike(part) && !ts.isArrowFunction(part)) ||
    ts.isClassLike(part);
  return !parameters.some((it) => it.initializer || it.dotDotDotToken) && !partsOf(arrow).some(isTied);
}

/** The local variables that the arrow reads; or null if one may change, or has no value yet. */
function capturedBy(arrow: Ts.ArrowFunction): string[] | null {
  const inside = partsOf(arrow);
  const captured = new Set(inside.some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword) ? ["$this"] : []);
  for (const name of new Set(inside.filter(isVariable).map(({ text }) => text))) {
    const scope = ts.findAncestor(arrow.parent, (it) => declarationsIn(it).has(name));
    if (!scope || ts.isSourceFile(scope)) continue;
    const declaration = declarationsIn(scope).get(name) as Ts.Node;
    if (ts.isVariableDeclaration(declaration) && declaration.end > arrow.pos) return null;
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    if (!isConstant && partsOf(scope).some((it) => isVariable(it) && it.text === name && isAssignedTo(it))) return null;
    captured.add(name);
  }
  return [...captured];
}

function isVariable(node: Ts.Node): node is Ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) return parent.name !== node;
  return !ts.isBindingElement(parent) || parent.propertyName !== node;
}

const scopes = new WeakMap<Ts.Node, Map<string, Ts.Node>>();

/** By name, what the node declares for the code within it. The bundle has `var` only at its top. */
function declarationsIn(scope: Ts.Node): Map<string, Ts.Node> {
  const known = scopes.get(scope) ?? new Map(declarersIn(scope).flatMap((it) => namesOf(it).map((name) => [name, it])));
  scopes.set(scope, known);
  return known;
}

function declarersIn(scope: Ts.Node): readonly Ts.NamedDeclaration[] {
  const declared = (node: Ts.Node | undefined): readonly Ts.NamedDeclaration[] => {
    if (!node) return [];
    if (ts.isVariableStatement(node)) return node.declarationList.declarations;
    if (ts.isVariableDeclarationList(node)) return node.declarations;
    return ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isVariableDeclaration(node)
      ? [node]
      : [];
  };
  if (ts.isFunctionExpression(scope)) return [scope, ...scope.parameters];
  if (ts.isFunctionLike(scope)) return scope.parameters;
  if (ts.isClassExpression(scope)) return [scope];
  if (ts.isBlock(scope)) return scope.statements.flatMap(declared);
  if (ts.isCaseBlock(scope)) return scope.clauses.flatMap(({ statements }) => statements.flatMap(declared));
  if (ts.isCatchClause(scope)) return declared(scope.variableDeclaration);
  return ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope)
    ? declared(scope.initializer)
    : [];
}

function namesOf({ name }: Ts.NamedDeclaration): string[] {
  if (!name || ts.isIdentifier(name)) return name ? [name.text] : [];
  return [...(name as Ts.BindingPattern).elements].flatMap((it) => (ts.isBindingElement(it) ? namesOf(it) : []));
}

/**
 * Rewrites the bundle's loops and array patterns so that they index arrays, and call on iterators only for other
 * things; and makes its arrays all of one kind. A compile spends a third of its time in code that V8 has not optimised,
 * and iterators and mixed kinds make the rest slow to optimise. The one difference is that an iterator that is left
 * early is not closed.
 */
import type * as Ts from "typescript";
import { isAssignedTo, parse, ts, withParts } from "./syntax.ts";

const longestCall = 16;

export function indexArrays(script: string): string {
  return new Rewriter().text(parse(script));
}

class Rewriter {
  private temporaries = 0;

  text(node: Ts.Node): string {
    return this.rewritten(node) ?? withParts(node, (part) => this.rewritten(part));
  }

  private rewritten(node: Ts.Node): string | null {
    if (ts.isForOfStatement(node)) return this.loop(node);
    if (ts.isVariableDeclaration(node)) return this.declaration(node);
    if (ts.isExpressionStatement(node)) return this.parallelAssignment(node.expression);
    if (ts.isCallExpression(node)) return this.flattening(node) ?? this.mapping(node);
    if (ts.isArrayLiteralExpression(node)) return this.literal(node);
    if (ts.isBinaryExpression(node)) return this.powerOfTwo(node);
    return ts.isFunctionLike(node) && "body" in node && node.body ? this.parameters(node, node.body) : null;
  }

  private loop({ initializer, expression, statement, awaitModifier }: Ts.ForOfStatement): string | null {
    if (awaitModifier || !ts.isVariableDeclarationList(initializer)) return null;
    const [{ name }] = initializer.declarations;
    const keyword = initializer.getFirstToken()?.getText();
    const counted = isSimple(name) && name.elements.length === 2 ? receiverOf(expression, "entries", 0) : null;
    const item = (ofArray: string, ofOther: string): string => `$iterator === null ? ${ofArray} : ${ofOther}`;
    const bindings = counted
      ? this.bindEach(name, [item("$index", "$step.value[0]"), item("$items[$index]", "$step.value[1]")])
      : this.bind(name, item("$items[$index]", "$step.value"));
    const iterator = `$isArray($items) ? null : $items${counted ? ".entries" : "[Symbol.iterator]"}()`;
    const start = `let $items = (${this.text(counted ?? expression)}), $iterator = ${iterator}, $index = 0, $step`;
    const goesOn = item("$index < $items.length", "!($step = $iterator.next()).done");
    return `for (${start}; ${goesOn}; $index++) { ${keyword} ${bindings}; ${this.text(statement)} }`;
  }

  private declaration({ name, initializer }: Ts.VariableDeclaration): string | null {
    if (!initializer || ts.isIdentifier(name)) return null;
    const values = isSimple(name) && listed(initializer, name.elements.length);
    if (!values) return this.bind(name, this.text(initializer));
    return this.bindEach(
      name,
      values.map((value) => this.text(value)),
    );
  }

  /** The patterns among a function's parameters move into its body. */
  private parameters(fn: Ts.SignatureDeclaration, body: Ts.Node): string | null {
    const moved = fn.parameters.map(({ name }) => name).filter(holdsArrayPattern);
    if (moved.length === 0 || fn.parameters.some(({ initializer }) => initializer)) return null;
    const names = moved.map(() => this.temporary());
    const bindings = moved.map((pattern, index) => this.bind(pattern, names[index]));
    const newBody = `{ let ${bindings}; ${ts.isBlock(body) ? this.text(body) : `return (${this.text(body)});`} }`;
    return withParts(fn, (part) => (part === body ? newBody : (names[moved.indexOf(part as never)] ?? null)));
  }

  /** `[a, b] = [b, a]` */
  private parallelAssignment(node: Ts.Expression): string | null {
    if (!ts.isBinaryExpression(node) || !ts.isArrayLiteralExpression(node.left)) return null;
    const { elements } = node.left;
    const values = listed(node.right, elements.length);
    if (!values || !elements.every((it) => ts.isIdentifier(it))) return null;
    const reads = values.map((value, index) => `$value${index} = ${this.text(value)}`);
    return `{ const ${reads}; ${elements.map((it, index) => `${it.getText()} = $value${index}`)}; }`;
  }

  /** V8's own `flat` and `flatMap` have no quick way for arrays. */
  private flattening(call: Ts.CallExpression): string | null {
    const items = receiverOf(call, "flatMap", 1) ?? receiverOf(call, "flat", 0);
    return items && `$flatMap(${this.text(items)}, ${call.arguments[0] ? this.text(call.arguments[0]) : "$itself"})`;
  }

  /** Once optimised, V8's own `map` makes arrays of another kind than before. */
  private mapping(call: Ts.CallExpression): string | null {
    const items = receiverOf(call, "map", 1);
    return items && `$map(${this.text(items)}, ${this.text(call.arguments[0])})`;
  }

  /** A literal's kind depends on what it holds, and a rest parameter's does not. Code that meets one kind is quickest. */
  private literal(node: Ts.ArrayLiteralExpression): string | null {
    const elements = listed(node, node.elements.length);
    if (!elements || elements.length > longestCall || isAssignedTo(node)) return null;
    return `$array(${elements.map((it) => this.text(it))})`;
  }

  /** Nor has its `**` for integers. */
  private powerOfTwo({ left, operatorToken, right }: Ts.BinaryExpression): string | null {
    const isPower = operatorToken.kind === ts.SyntaxKind.AsteriskAsteriskToken && left.getText() === "2";
    return isPower && !ts.isNumericLiteral(right) ? `$twoToThe(${this.text(right)})` : null;
  }

  /** Declarators that take `value` apart as the pattern does. */
  private bind(pattern: Ts.BindingName, value: string): string {
    if (!holdsArrayPattern(pattern)) return `${this.text(pattern)} = ${value}`;
    const inner: string[] = [];
    const fields = [...(pattern as Ts.BindingPattern).elements].flatMap((element, index) => {
      if (!ts.isBindingElement(element)) return [];
      const { name, propertyName } = element;
      const key = ts.isArrayBindingPattern(pattern) ? index : (propertyName ?? name).getText();
      if (!holdsArrayPattern(name)) return `${key}: ${this.text(name)}`;
      const temporary = this.temporary();
      inner.push(this.bind(name, temporary));
      return `${key}: ${temporary}`;
    });
    const whole = ts.isArrayBindingPattern(pattern) ? `$first(${value}, ${pattern.elements.length})` : value;
    return [`{ ${fields} } = ${whole}`, ...inner].join(", ");
  }

  private bindEach(pattern: Ts.BindingName, values: readonly string[]): string {
    const { elements } = pattern as Ts.ArrayBindingPattern;
    return elements
      .map(
        (it, index) =>
          `${ts.isBindingElement(it) ? this.bind(it.name, values[index]) : `${this.temporary()} = ${values[index]}`}`,
      )
      .join(", ");
  }

  private temporary(): string {
    return `$part${this.temporaries++}`;
  }
}

/** Patterns with defaults or a rest are left as they are. */
function isPlain({ elements }: Ts.BindingPattern): boolean {
  return elements.every((it) => !ts.isBindingElement(it) || !(it.initializer || it.dotDotDotToken));
}

function isSimple(name: Ts.BindingName): name is Ts.ArrayBindingPattern {
  return ts.isArrayBindingPattern(name) && isPlain(name);
}

function holdsArrayPattern(name: Ts.BindingName): boolean {
  if (!ts.isObjectBindingPattern(name)) return isSimple(name);
  return isPlain(name) && name.elements.some((it) => holdsArrayPattern(it.name));
}

/** The elements of an array literal of this length. */
function listed(node: Ts.Expression, length: number): readonly Ts.Expression[] | null {
  if (!ts.isArrayLiteralExpression(node) || node.elements.length !== length) return null;
  return node.elements.some((it) => ts.isSpreadElement(it) || ts.isOmittedExpression(it)) ? null : node.elements;
}

function receiverOf(call: Ts.Expression, method: string, argumentCount: number): Ts.Expression | null {
  if (!ts.isCallExpression(call) || ts.isOptionalChain(call) || call.arguments.length !== argumentCount) return null;
  const callee = call.expression;
  return ts.isPropertyAccessExpression(callee) && callee.name.text === method ? callee.expression : null;
}

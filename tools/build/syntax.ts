/** What the rewriters of the bundle share. */
import { createRequire } from "node:module";
import type * as Ts from "typescript";

// Importing it would have Node search its 9 MB for exports.
export const ts: typeof Ts = createRequire(import.meta.url)("typescript");

export function parse(script: string): Ts.SourceFile {
  return ts.createSourceFile("bundle.js", script, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS);
}

/** The node's text, with each outermost part that `replace` knows replaced. */
export function withParts(node: Ts.Node, replace: (part: Ts.Node) => string | null): string {
  const script = node.getSourceFile().text;
  let [text, done] = ["", node.pos];
  const visit = (part: Ts.Node): void => {
    const replacement = replace(part);
    if (replacement === null) return void ts.forEachChild(part, visit);
    text += `${script.slice(done, part.getStart())}${replacement.trimStart()}`;
    done = part.end;
  };
  ts.forEachChild(node, visit);
  return text + script.slice(done, node.end);
}

/** The node and all that is in it. */
export function partsOf(node: Ts.Node): Ts.Node[] {
  const parts = [node];
  for (const part of parts) ts.forEachChild(part, (child) => void parts.push(child));
  return parts;
}

/** Whether the expression is the target of an assignment, or part of a pattern that is. */
export function isAssignedTo(node: Ts.Node): boolean {
  const { parent } = node;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= FirstAssignment && kind <= LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const holders = [
    ts.isArrayLiteralExpression,
    ts.isSpreadElement,
    ts.isObjectLiteralExpression,
    ts.isObjectLiteralElement,
    ts.isParenthesizedExpression,
  ];
  return holders.some((holds) => holds(parent)) && isAssignedTo(parent);
}

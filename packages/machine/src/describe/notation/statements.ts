/** Turns written statements into an effect, and expands the description's procedures. */
import type { Expression, Place, Statement } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";
import { boundsOf, expressionOf, meaningOf, memoryAt, named } from "./expressions.ts";
import { sizedAlready } from "./operators.ts";
import type { Binding, Scope } from "./scope.ts";
import type { Block, Sentence, Term } from "./tree.ts";
import { apply, concatenate, constant, fit, settle, slice, type Value, widthOf } from "./value.ts";

const cycleBits = 32;

export function statementsOf(block: Block, outer: Scope): Statement[] {
  const scope = outer.inner();
  return block.flatMap((sentence) => translate(sentence, scope));
}

function translate(sentence: Sentence, scope: Scope): Statement[] {
  const { at } = sentence;
  scope.step(at);
  switch (sentence.kind) {
    case "assign":
      return [assignment(sentence.place, meaningOf(sentence.value, scope), at, scope)];
    case "let": {
      const setUp: Statement[] = [];
      const value = meaningOf(sentence.value, scope);
      const isNumber = value.kind === "unsized" && value.number !== null;
      scope.bind(at.text, isNumber ? value : held(sizedAlready(value, at), scope, setUp));
      return setUp;
    }
    case "var": {
      const value = settle(meaningOf(sentence.value, scope), scope.wordBits);
      const place = scope.newLocal(value.bits);
      scope.bind(at.text, place, true);
      return [{ kind: "assign", place, value }];
    }
    case "if": {
      const condition = expressionOf(sentence.condition, 1, scope);
      if (condition.kind === "constant")
        return statementsOf(condition.value ? sentence.body : sentence.otherwise, scope);
      const [ifSet, ifClear] = [statementsOf(sentence.body, scope), statementsOf(sentence.otherwise, scope)];
      return [{ kind: "if", condition, ifSet, ifClear }];
    }
    case "while": {
      const condition = expressionOf(sentence.condition, 1, scope);
      return [{ kind: "while", condition, body: statementsOf(sentence.body, scope) }];
    }
    case "for":
      return countedLoop(sentence, scope.inner());
    case "trap": {
      const code = sentence.code && settle(meaningOf(sentence.code, scope), scope.wordBits);
      return [{ kind: "trap", name: at.text, code }];
    }
    case "spend":
      return [spending(sentence.cycles, scope)];
    case "call":
      return procedureCall(at, sentence.args, scope);
  }
}

export function spending(term: Term, scope: Scope): Statement {
  const cycles = settle(meaningOf(term, scope), cycleBits);
  return { kind: "spend", cycles: apply(cycles.bits > cycleBits ? "trunc" : "zext", cycleBits, [cycles]) };
}

function assignment(target: Term, value: Value, at: Phrase, scope: Scope): Statement {
  if (target.kind !== "slice" || memoryAt(target, scope)) {
    const place = placeOf(target, widthOf(value) ?? scope.wordBits, scope);
    return { kind: "assign", place, value: fit(value, place.bits, at) };
  }
  const whole = placeOf(target.whole, scope.wordBits, scope);
  const { low, bits } = boundsOf(target, whole, scope);
  const above = low + bits < whole.bits ? [slice(whole, low + bits, whole.bits - low - bits)] : [];
  const below = low > 0 ? [slice(whole, 0, low)] : [];
  return { kind: "assign", place: whole, value: concatenate([...above, fit(value, bits, at), ...below]) };
}

function placeOf(term: Term, bits: number, scope: Scope): Place {
  const { value, isAssignable } = bindingOf(term, scope);
  const place = settle(value, bits);
  if (isAssignable && isPlace(place)) return place;
  const isNamed = term.kind === "name" && place.kind === "local";
  return term.at.fail("this cannot be assigned", isNamed ? "declare it with var" : undefined);
}

function bindingOf(term: Term, scope: Scope): Binding {
  if (term.kind === "name" && !term.args) return named(term.at, scope);
  const value = meaningOf(term, scope);
  return { value, isAssignable: value.kind === "indexed" || (term.kind === "slice" && memoryAt(term, scope) !== null) };
}

function isPlace(expression: Expression): expression is Place {
  return ["register", "indexed", "parameter", "operand", "memory", "local", "pc"].includes(expression.kind);
}

/** The value as it is now, in a local unless no statement could change it. */
function held(value: Expression, scope: Scope, setUp: Statement[]): Expression {
  if (["constant", "operand", "address", "identity", "next"].includes(value.kind)) return value;
  const place = scope.newLocal(value.bits);
  setUp.push({ kind: "assign", place, value });
  return place;
}

function countedLoop({ at, first, last, body }: Sentence & { kind: "for" }, scope: Scope): Statement[] {
  const { wordBits: bits } = scope;
  const counter = scope.newLocal(bits);
  const setUp: Statement[] = [{ kind: "assign", place: counter, value: expressionOf(first, bits, scope) }];
  const condition = apply("le", 1, [counter, held(expressionOf(last, bits, scope), scope, setUp)]);
  const step: Statement = { kind: "assign", place: counter, value: apply("add", bits, [counter, constant(1, bits)]) };
  scope.bind(at.text, counter);
  return [...setUp, { kind: "while", condition, body: [...statementsOf(body, scope), step] }];
}

/** A name is passed as itself, so that the procedure may assign it. Anything else is evaluated first. */
function procedureCall(name: Phrase, terms: readonly Term[], scope: Scope): Statement[] {
  const { procedures } = scope.vocabulary;
  const procedure = procedures.get(name.text) ?? name.unknown("procedure", procedures.keys());
  const setUp: Statement[] = [];
  const args = terms.map((term): Binding => {
    const { value, isAssignable } = bindingOf(term, scope);
    if (term.kind === "name" && !term.args && value.kind !== "apply") return { value, isAssignable };
    return { value: value.kind === "unsized" ? value : held(value, scope, setUp), isAssignable: false };
  });
  return [...setUp, ...statementsOf(procedure.body, scope.enter(procedure, args, name))];
}

import { isIntegral, isPrimitive } from "../../types/algebra/primitives.js";
import type { Expression, Quantified } from "../../types/model/expressions.js";
import { erasure } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { block, when } from "../output/java-text.js";
import { compared, exact, narrowed } from "./arithmetic.js";
import { type Bounds, Domains, type Search, searchOf } from "./domains.js";
import { constantValue, spec } from "./expressions.js";
import { all } from "./logic.js";
import { bind, notExecutable, type SpecScope, siteOf, variableLike } from "./scope.js";
import {
  asClamped,
  big,
  type Code,
  integer,
  isInteger,
  long,
  object,
  ofUnboundedType,
  rangeOf,
  truth,
  widened,
} from "./values.js";

interface Loop {
  readonly value: Code;
  readonly heading: string;
  /** What each iteration starts with. */
  readonly first: readonly string[];
}

/** Nested loops around `found`. Absent if some variable has no domain that can be gone through. */
function loops(
  scope: SpecScope,
  { variables, conditions }: Search,
  found: (scope: SpecScope) => string[],
): string[] | undefined {
  const [symbol, ...rest] = variables;
  const holds = (parts: readonly Expression[]): string =>
    all(
      scope,
      parts.map((each) => spec(scope, each)),
    ).text;
  if (!symbol) return when(holds(conditions), found(scope));
  const domains = new Domains(boundsIn(scope), conditions, variables);
  const loop = loopOver(scope, symbol, domains);
  if (!loop) return undefined;
  const guards = domains.guards();
  const guard = holds(guards);
  const inner = loops(
    bind(scope, [symbol], [loop.value]),
    { variables: rest, conditions: conditions.filter((each) => !guards.includes(each)) },
    found,
  );
  return inner && when(guard, block(loop.heading, [...loop.first, ...inner]));
}

function boundsIn(scope: SpecScope): Bounds<Code> {
  return {
    of: (node) => spec(scope, node),
    integer,
    exact,
    looser: (side, left, right) =>
      long(`Math.${side === "low" ? "min" : "max"}(${asClamped(left)}, ${asClamped(right)})`),
  };
}

/** Code for a list that has every object which meets the conditions. */
function membersFor(scope: SpecScope, variable: LocalSymbol, domains: Domains<Code>): string | undefined {
  const type = erasure(variable.type);
  if (type.kind === "class" && type.symbol.kind === "enum")
    return `membersOf(${scope.companion.type(type)}.get().getEnumConstants())`;
  const found = domains.membersFor(variable);
  if (found?.kind === "one") return `membersOf(new Object[] {${spec(scope, found.value).text}})`;
  return found && `membersOf(present(${spec(scope, found.container).text}, ${siteOf(scope, found.test.span)}))`;
}

function loopOver(scope: SpecScope, symbol: LocalSymbol, domains: Domains<Code>): Loop | undefined {
  const { name, type, nullness } = symbol;
  const { companion } = scope;
  const declared = (value: Code): string => companion.declaration(value.text);
  if (isPrimitive(type, "boolean")) {
    const value = variableLike(scope, name, truth(""));
    return { value, heading: `for (${declared(value)} : new boolean[] {false, true})`, first: [] };
  }
  const range = rangeOf(type);
  const members = membersFor(scope, symbol, domains);
  const member = variableLike(scope, "member", object(""));
  if (members && type.kind !== "primitive") {
    const isOfType = `${companion.type(type)}.isInstance(${member.text})${nullness.nonNull ? "" : ` || ${member.text} == null`}`;
    return {
      value: member,
      heading: `for (${declared(member)} : ${members})`,
      first: [`if (!(${isOfType})) continue;`],
    };
  }
  if (!isIntegral(type)) return undefined;
  if (members) {
    const value = variableLike(scope, name, ofUnboundedType("", type));
    const first = [`if (!isIntegral(${member.text})) continue;`, `${declared(value)} = big(${member.text});`];
    if (range)
      first.push(`if (clamped(${value.text}) < ${range.min}L || clamped(${value.text}) > ${range.max}L) continue;`);
    return { value, heading: `for (${declared(member)} : ${members})`, first };
  }
  const [low, high] = [domains.boundOf(symbol, "low"), domains.boundOf(symbol, "high")];
  if (!low || !high) return undefined;
  const limited = (bound: Code, how: string, limit?: bigint): string =>
    limit === undefined
      ? `fitted(${bound.text}, Long.MIN_VALUE, Long.MAX_VALUE)`
      : `Math.${how}(${asClamped(bound)}, ${limit}L)`;
  const value = variableLike(scope, name, long("", range?.bits));
  const [start, end] = [companion.freshName("from"), companion.freshName("to")];
  const i = value.text;
  // The second test ends a loop that has reached the greatest long.
  const heading = `for (${declared(value)} = ${limited(low, "max", range?.min)}, ${start} = ${i}, ${end} = ${limited(high, "min", range?.max)}; ${i} <= ${end} && ${i} >= ${start}; ${i}++)`;
  return { value, heading, first: [`if (((${i} - ${start}) & 63) == 63) spend(64);`] };
}

export function quantified(scope: SpecScope, node: Quantified): Code {
  const { companion } = scope;
  const { quantifier, span, type } = node;
  const search = searchOf(node);
  const lifted = (model: Code, first: string[], found: (inner: SpecScope) => string[], last: string): Code => {
    const lines = loops(scope, search, found);
    if (!lines)
      return notExecutable(scope, node, `\\${quantifier}, because its range has no bounds that can be computed`);
    return { ...model, text: companion.lift(quantifier, model.form, [...first, ...lines, last]) };
  };
  if (quantifier === "forall" || quantifier === "exists") {
    const isFound = quantifier === "exists";
    return lifted(truth(""), [], () => [`if (true) return ${isFound};`], `return ${!isFound};`);
  }
  const held = ofUnboundedType("", type);
  if (quantifier === "choose") {
    const chosen = (inner: SpecScope): string[] =>
      node.variables
        .slice(0, 1)
        .map((symbol) => `if (true) return ${widened(spec(inner, { kind: "local", symbol, type, span }), held)};`);
    return lifted(held, [], chosen, `throw noChoice(${siteOf(scope, span)});`);
  }
  const total = variableLike(scope, "total", held);
  const range = rangeOf(type);
  const start = (value: bigint): string =>
    `${companion.declaration(total.text)} = ${widened(constantValue(value, type), held)};`;
  if (quantifier === "min" || quantifier === "max") {
    const [item, isEmpty] = [variableLike(scope, "item", held), companion.variable("boolean", "isEmpty")];
    const isBetter = compared(quantifier === "min" ? "<" : ">", item, total).text;
    const found = (inner: SpecScope): string[] => [
      `${companion.declaration(item.text)} = ${widened(spec(inner, node.body), held)};`,
      `if (${isEmpty} || ${isBetter}) ${total.text} = ${item.text};`,
      `${isEmpty} = false;`,
    ];
    const first = [
      start((quantifier === "min" ? range?.max : range?.min) ?? 0n),
      `${companion.declaration(isEmpty)} = true;`,
    ];
    const empty = `(${held.form}) (Object) lacking("\\\\${quantifier} has an empty range")`;
    return lifted(held, first, found, `return ${range ? total.text : `${isEmpty} ? ${empty} : ${total.text}`};`);
  }
  const isObject = held.form === "BigInteger" || held.form === "Real";
  const [operator, method] = quantifier === "product" ? ["*", "multiply"] : ["+", "add"];
  const found = (inner: SpecScope): string[] => {
    const item = widened(quantifier === "num_of" ? big("BigInteger.ONE") : spec(inner, node.body), held);
    return [isObject ? `${total.text} = ${total.text}.${method}(${item});` : `${total.text} ${operator}= ${item};`];
  };
  const sum = lifted(held, [start(quantifier === "product" ? 1n : 0n)], found, `return ${total.text};`);
  return range && scope.math !== "bigint" && isInteger(sum) ? narrowed(scope, sum, range, span, true) : sum;
}

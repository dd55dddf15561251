// Parts of Java and JML that need a shape of their own. Their operands and inner statements are random.
import { declare, target } from "./assignments.js";
import { claimsAbout, clause, conjunction, frameForms, frameOf, given, guardedStatement } from "./claims.js";
import { callOf, condition, type Expression, read, reference, somePlace, valueFor } from "./expressions.js";
import { line, optional, type Text } from "./lines.js";
import {
  elementOf,
  entryScope,
  freshName,
  type Guard,
  noteWrite,
  opaquely,
  placesIn,
  type Scope,
  variable,
} from "./scope.js";
import { block } from "./statements.js";

const integer = (scope: Scope): Expression => valueFor(scope, { type: "int" }, 0);
const needing = (safe: string, bold = "true"): Guard => ({ safe, bold });

/** Gives an int of which nothing is believed to a place, where the operands and the further guards allow. */
function keep(scope: Scope, code: string, operands: readonly Expression[], ...more: readonly Guard[]): Text {
  const guards = [...operands.flatMap((each) => each.guards), ...more];
  const local = variable(freshName(scope, "v"), "int");
  const declared = declare(scope, local, { code, type: "int", guards, bound: Infinity }, "0");
  scope.beliefs.delete(local.text);
  const place = target(scope, (type) => type === "int");
  if (!place || scope.world.rules.some(({ part }) => part === place.part)) return declared;
  noteWrite(scope, place);
  return [declared, guardedStatement(scope, place.guards, `${place.text} = ${local.text};`)];
}

export function switchExpression(scope: Scope): Text {
  const operands = [integer(scope), integer(scope), integer(scope)];
  const [subject, first, second] = operands.map(({ code }) => code);
  const code = scope.world.random.pick([
    `switch (${subject}) { case 0, 2 -> ${first}; case 1 -> { yield ${second}; } default -> 7; }`,
    `switch (${subject}) { case 0: default: if (${first} > 1) yield ${first}; case 1: yield ${second}; }`,
  ]);
  return keep(scope, code, operands);
}

export function downcast(scope: Scope): Text | undefined {
  const object = reference(scope, "A");
  if (!object) return undefined;
  const name = freshName(scope, "t");
  return scope.world.random.chance(0.5)
    ? keep(scope, `((B) ${object.code}).f0`, [object], needing(`${object.code} instanceof B`))
    : keep(scope, `((Object) ${object.code} instanceof B ${name} ? ${name}.f0 : -1)`, [object]);
}

export function boxing(scope: Scope): Text {
  const [first, second] = [integer(scope), integer(scope)];
  const test = condition(scope, 0);
  const box = `(${test.code} ? null : Integer.valueOf(${first.code}))`;
  const compared = scope.world.random.pick(["(Integer) # == (Integer) %", "((Integer) #).equals(%)"]);
  return scope.world.random.chance(0.5)
    ? keep(scope, `(int) ${box}`, [first, test], needing(`!${test.code}`))
    : keep(scope, `(${compared.replace("#", first.code).replace(/%(?=\)?$)/, second.code)} ? 1 : 0)`, [first, second]);
}

export function libraryCall(scope: Scope): Text {
  const [first, second] = [integer(scope), integer(scope)];
  const name = scope.world.random.pick(["Math.max", "Math.min", "Math.floorMod", "Math.floorDiv", "Integer.compare"]);
  const [code, guards] = scope.world.random.pick([
    [`${name}(${first.code}, ${second.code})`, name.includes("floor") ? [needing(`${second.code} > 0`)] : []],
    [`Math.abs(${first.code})`, []],
  ]);
  return keep(scope, code, [first, second], ...guards);
}

export function bulkWrite(scope: Scope): Text | undefined {
  const array = somePlace(scope, ({ type }) => type === "int[]");
  const [source, value] = [reference(scope, "int[]"), integer(scope)];
  const element = array && elementOf(array, "1");
  if (!source || !scope.mayWrite(element)) return undefined;
  const enough = needing(`${source.code}.length >= 2`, `${source.code}.length >= 1`);
  const guards = [...element.guards, ...source.guards, ...value.guards, enough];
  const statement = scope.world.random.pick([
    `java.util.Arrays.fill(${array.text}, ${value.code});`,
    `System.arraycopy(${source.code}, 0, ${array.text}, 1, 1);`,
    `System.arraycopy(${source.code}, 0, ${array.text}, 0, 2);`,
    `${element.text} = ${source.code}.clone()[0];`,
  ]);
  noteWrite(scope, elementOf(array, "2"));
  return guardedStatement(scope, guards, statement);
}

/** An array of references, whose rows or elements may be aliases, and whose run-time type may be narrower. */
export function table(scope: Scope): Text | undefined {
  const { random, has } = scope.world;
  const type = random.pick(["A", "int[]"]);
  const items = [0, 1].map(() => somePlace(scope, (each) => each.type === type && !each.isNullable && !each.guards[0]));
  if (items.includes(undefined)) return undefined;
  const name = freshName(scope, "t");
  const isNarrow = type === "A" && has.inheritance && random.chance(0.5);
  const elements = isNarrow ? "new B[] {new B(), new B()}" : `{${items.map(({ text }) => text).join(", ")}}`;
  const index = integer(scope);
  const inRange = [needing(`${index.code} >= 0`), needing(`${index.code} < 2`, `${index.code} <= 2`)];
  const fits = isNarrow ? [needing(`${items[0].text} instanceof B`)] : [];
  const store = `${name}[${index.code}] = ${items[0].text};`;
  return [
    `${type}[] ${name} = ${elements};`,
    guardedStatement(scope, [...index.guards, ...inRange, ...fits], store),
    keep(scope, `${name}[1].${type === "A" ? "f0" : "length"}`, []),
  ];
}

/** A pure method may or may not give the same result after other code. */
export function repeatedQuery(scope: Scope): Text | undefined {
  const method = scope.world.methods.find((each) => each.isPure && scope.mayCall(each));
  const query = method && callOf(scope, method);
  if (!query) return undefined;
  const local = variable(freshName(scope, "v"), query.type, { isFinal: true });
  return [
    declare(scope, local, query, `(${query.type}) 0`),
    block(scope, 0, 1),
    clause("assert", [given(conjunction(query.guards), `${local.text} == ${query.code}`)]),
  ];
}

/** A claim about all of an array, carried over other code. */
export function aggregate(scope: Scope): Text | undefined {
  const array = somePlace(scope, (each) => each.type === "int[]" && each.isFinal && !each.isNullable);
  if (!array) return undefined;
  const [j, a] = [freshName(scope, "j"), read(array).code];
  const over = (keyword: string, body: string): string =>
    `(\\${keyword} int ${j}; 0 <= ${j} && ${j} < ${a}.length; ${a}[${j}]${body})`;
  const value = scope.world.random.pick([over("sum", " % 2"), over("num_of", " > 0"), over("exists", " < 0")]);
  return [block(scope, 0, 1), clause("assert", [`${value} == \\old(${value})`])];
}

/** Code after it knows only the statement's specification. */
export function refining(scope: Scope): Text {
  const variables = scope.variables.filter(({ isLocal }) => isLocal);
  const { mayWrite, mayCall } = scope;
  const inner = entryScope(scope.world, variables, { mayWrite, mayCall, isMute: true });
  const entry = placesIn(inner);
  const body = block(inner, 0);
  const { writes, announces } = inner.effects;
  const locals = writes.filter(({ text, isLocal }) => isLocal && variables.some((each) => each.text === text));
  const frame = [...new Set(locals.map(({ text }) => text)), ...frameOf(inner, entry, writes)];
  const claims = claimsAbout(inner, ({ text }) => entry.some((each) => each.text === text), 1);
  opaquely(scope, () => scope.effects.writes.push(...writes));
  scope.effects.announces ||= announces;
  return [
    line("//@ refining behavior requires true;"),
    optional(...frameForms(scope, frame).map((list) => `//@ assignable ${list};`)),
    claims.map((forms) => clause("ensures", forms)),
    ["{", body, "}"],
  ];
}

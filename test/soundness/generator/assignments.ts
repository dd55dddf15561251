import { conjunction, guarded, guardedStatement } from "./claims.js";
import {
  atom,
  binary,
  callOf,
  constant,
  converted,
  type Expression,
  isInteger,
  isNumeric,
  operation,
  read,
  somePlace,
  someType,
  valueFor,
} from "./expressions.js";
import { type Line, optional, type Text } from "./lines.js";
import { beliefIn, freshName, noteWrite, type Place, placesIn, type Scope, variable } from "./scope.js";

export function target(scope: Scope, suits: (type: string) => boolean = () => true): Place | undefined {
  return somePlace(scope, (place) => !place.isFinal && suits(place.type) && (place.isLocal || scope.mayWrite(place)));
}

/** A statement that gives the place this value, guarded so as to keep the class's clauses. */
function store(scope: Scope, place: Place, value: Expression, statement: string): Line {
  const rules = scope.world.rules.filter(({ part }) => part === place.part);
  const kept = rules.map(({ allows }) => ({ safe: allows(place.object, value.code), bold: "true" }));
  const guards = [...place.guards, ...value.guards, ...kept];
  const made = guardedStatement(scope, guards, statement);
  if (made.forms.length > 2) for (const { clause } of rules) clause.suspects.push(made);
  noteWrite(scope, place, beliefIn(scope, value.code), conjunction(guards));
  return made;
}

export function assignment(scope: Scope): Line | undefined {
  const place = target(scope);
  const value = place && valueFor(scope, place, scope.world.random.between(1, 2));
  return value && store(scope, place, value, `${place.text} = ${value.code};`);
}

export function compoundAssignment(scope: Scope): Line | undefined {
  const { random } = scope.world;
  const place = target(scope, isNumeric);
  if (!place) return undefined;
  const isStep = random.chance(0.35) || scope.world.math === "bigint";
  const [operator, right] = isStep ? [random.pick(["+", "-"]), constant(1)] : operation(scope, read(place), 0);
  const value = converted(scope, binary(scope, operator, read(place), right), place.type);
  const statement = isStep ? `${place.text}${operator}${operator};` : `${place.text} ${operator}= ${right.code};`;
  return store(scope, place, value, statement);
}

/** Side effects inside an expression, whose outcome depends on the order of evaluation. */
export function tangle(scope: Scope): Line | undefined {
  const { random } = scope.world;
  const outer = target(scope, isInteger);
  const inner = random.chance(0.5) ? outer : target(scope, isInteger);
  if (!inner) return undefined;
  const changed = outer.index && /^v/.test(outer.index) ? variable(outer.index, "int") : inner;
  const other = converted(scope, atom(scope, isInteger), changed.type);
  const effect = random.pick([`${changed.text}++`, `--${changed.text}`, `(${changed.text} = ${other.code})`]);
  const guardedEffect = `(${other.code} > 0 ${random.pick(["&&", "||", "&"])} ${effect} > 1 ? ${inner.text} : 2)`;
  const right = random.pick([effect, guardedEffect, `${effect} - ${inner.text}`, `${inner.text} + ${effect}`]);
  const statement = random.pick([`${outer.text} += ${right};`, `${outer.text} = (${outer.type}) (${right});`]);
  noteWrite(scope, changed);
  noteWrite(scope, outer);
  return guardedStatement(scope, [...outer.guards, ...inner.guards, ...other.guards], statement);
}

export function declare(scope: Scope, local: Place, value: Expression, otherwise: string): Line {
  const header = `${local.isNullable ? "/*@ nullable @*/ " : ""}${local.type} ${local.text} =`;
  const chosen = (test: string): string => (test ? `${test} ? ${value.code} : ${otherwise}` : value.code);
  const belief = beliefIn(scope, chosen(conjunction(value.guards)));
  scope.variables.push(local);
  noteWrite(scope, local, belief);
  return guarded(scope, value.guards, (test) => `${header} ${chosen(test)};`, `${header} ${otherwise};`);
}

export function zeroOf(type: string): string {
  return type === "int" ? "0" : `(${type}) 0`;
}

export function declaration(scope: Scope): Line {
  const local = variable(freshName(scope, "v"), someType(scope.world));
  return declare(scope, local, valueFor(scope, local, 2), zeroOf(local.type));
}

export function alias(scope: Scope): Line | undefined {
  const { random, has } = scope.world;
  const type = has.arrays && random.chance(0.5) ? "int[]" : "A";
  const local = variable(freshName(scope, "r"), type, { isNullable: has.nullness && random.chance(0.5) });
  const size = atom(scope, (each) => each === "int");
  const sizeGuards = [
    ...size.guards,
    { safe: `${size.code} >= 0`, bold: `${size.code} >= -1` },
    { safe: `${size.code} < 5`, bold: `${size.code} < 6` },
  ];
  const object = `new ${has.inheritance && random.chance(0.5) ? "B" : "A"}()`;
  const made = type === "A" ? { ...size, code: object, guards: [] } : { ...size, code: `new int[${size.code}]` };
  const fresh = type === "A" ? made : { ...made, guards: sizeGuards };
  const value = (random.chance(0.6) && valueFor(scope, local, 0)) || fresh;
  const declared = declare(scope, local, value, type === "A" ? object : "new int[] {1, 2}");
  scope.beliefs.delete(local.text);
  return declared;
}

export function ghostAssignment(scope: Scope): Line | undefined {
  const ghosts = placesIn(scope).filter((each) => each.isGhost && each.guards.length === 0 && scope.mayWrite(each));
  const place = scope.world.random.pick(ghosts);
  if (!place) return undefined;
  const value = valueFor(scope, place, 1);
  const test = conjunction(value.guards);
  const code = test ? `${test} ? ${value.code} : ${place.text}` : value.code;
  noteWrite(scope, place, beliefIn(scope, code));
  return optional(`//@ set ${place.text} = ${code};`);
}

export function call(scope: Scope): Text | undefined {
  const { random, methods } = scope.world;
  const method = random.pick(methods.filter(scope.mayCall));
  const made = method && callOf(scope, method);
  if (!made) return undefined;
  const { code, guards, type, bind } = made;
  const test = conjunction(guards);
  const belief = method.belief && beliefIn(scope, bind(method.belief.value));
  for (const write of method.writes.filter(({ text }) => type !== "A" || !text.startsWith("this.")))
    noteWrite(scope, { ...write, text: bind(write.text), object: write.object && bind(write.object) });
  scope.effects.announces ||= method.announces;
  if (type === "void") return guardedStatement(scope, guards, `${code};`);
  // The callee may write the very place that waits for its result.
  const waiting = scope.world.math === "java" && type !== "A" && random.chance(0.3) && target(scope, isNumeric);
  if (waiting) {
    noteWrite(scope, waiting);
    return guardedStatement(scope, [...waiting.guards, ...guards], `${waiting.text} += ${code};`);
  }
  const local = variable(freshName(scope, "v"), type);
  const declared = declare(scope, local, made, type === "A" ? "new A()" : zeroOf(type));
  scope.beliefs.delete(local.text);
  if (belief) scope.beliefs.set(local.text, { ...belief, isSure: belief.isSure && method.belief.isSure && !test });
  return declared;
}

export function finalReturn(scope: Scope): { line: Line; value: string } {
  const value = valueFor(scope, { type: scope.result }, 1);
  const chosen = (test: string): string => (test ? `${test} ? ${value.code} : ${zeroOf(scope.result)}` : value.code);
  const made = guarded(scope, value.guards, (test) => `return ${chosen(test)};`, `return ${zeroOf(scope.result)};`);
  return { line: made, value: chosen(conjunction(value.guards)) };
}

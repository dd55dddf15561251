import { announcement } from "./announcements.js";
import { call, finalReturn } from "./assignments.js";
import {
  atEntry,
  BOLDNESS,
  claimsAbout,
  clause,
  equations,
  frameForms,
  frameOf,
  given,
  guardedStatement,
  isWorthStating,
} from "./claims.js";
import { binding, isInteger, someType } from "./expressions.js";
import { line, type Text } from "./lines.js";
import {
  type Belief,
  beliefIn,
  entryScope,
  type Method,
  noteWrite,
  type Place,
  placesIn,
  type Scope,
  variable,
  type World,
} from "./scope.js";
import { block, THROWN } from "./statements.js";

type Signature = Omit<Method, "writes" | "belief" | "announces">;

export type Role = "query" | "helper" | "constructor" | "copied" | "method";

const SELF = variable("this", "A", { isFinal: true });

export function someSignature(world: World, role: Role): Signature {
  const { random, has } = world;
  const [isPure, isHelper, isConstructor] = ["query", "helper", "constructor"].map((each) => each === role);
  const requires = [];
  const scalar = (text: string): Place => {
    const type = someType(world);
    if (!isInteger(type) || random.chance(0.5)) return variable(text, type);
    const bound = random.pick([10, 100, 46341]);
    requires.push(`${text} > ${random.pick([-bound, -1])}`, `${text} < ${bound}`);
    return variable(text, type, { bound, isFinal: true });
  };
  const references = (type: string, names: readonly string[]): Place[] =>
    names.map((text) => variable(text, type, { isFinal: true, isNullable: has.nullness && random.chance(0.5) }));
  const objects = references("A", has.aliasing ? ["p", "q"].slice(0, random.between(1, 2)) : []);
  const arrays = references("int[]", has.arrays ? ["a", "b"].slice(0, random.between(1, has.aliasing ? 2 : 1)) : []);
  const parameters = [...["x", "y"].slice(0, random.between(1, 2)).map(scalar), ...objects, ...arrays];
  const isStatic = !has.inheritance && !has.events && !isConstructor && random.chance(0.25);
  const likely = [
    ...(isStatic || isConstructor
      ? []
      : ["this.f0 < 1000", "this.f0 > x", ...objects.map(({ text }) => `${text} != this`)]),
    ...arrays.filter(({ isNullable }) => !isNullable).map(({ text }) => `${text}.length > 1`),
  ];
  requires.push(...random.some(likely, random.between(0, 1)));
  const signature = { isStatic, isPure, isHelper, parameters, requires };
  if (isConstructor) return { ...signature, name: "A", result: "A" };
  // The driver calls the methods whose names start with m.
  const name = `${isHelper || role === "copied" ? role : "m"}${world.methods.length}`;
  return { ...signature, name, result: isPure || random.chance(0.6) ? someType(world) : "void" };
}

function isVisible({ isLocal, text }: Place): boolean {
  return !isLocal && !/^\w\d/.test(text);
}

function postconditions(scope: Scope, result?: Belief): Text {
  const { world, effects } = scope;
  const { random, has } = world;
  const returns = effects.exits.filter(({ kind }) => kind === "return");
  const ended = returns.map(({ when }) => when && `!${atEntry(scope, when.value)}`);
  if (ended.includes(undefined) && !random.chance(2 * BOLDNESS)) return [];
  const premise = random.chance(BOLDNESS) ? "" : ended.filter(Boolean).join(" && ");
  const claims = claimsAbout(scope, isVisible, 2);
  if (isWorthStating(scope, result))
    claims.push(equations(scope, "\\result", scope.result, atEntry(scope, result.value, true)));
  const sum = has.models && beliefIn(scope, "(long) this.f0 + 1");
  if (sum && isWorthStating(scope, sum)) claims.push(equations(scope, "this.sum", "long", atEntry(scope, sum.value)));
  return claims.map((forms) =>
    clause(
      "ensures",
      forms.map((form) => given(premise, form)),
    ),
  );
}

function exceptionClauses(scope: Scope): Text {
  const { random } = scope.world;
  const throws = scope.effects.exits.filter(({ kind }) => kind !== "return");
  const listed = [...new Set(throws.map(({ kind }) => kind))];
  const known = random.pick(throws.filter(({ when }) => when));
  const [state] = claimsAbout(scope, isVisible, 1);
  const lists = [random.chance(BOLDNESS) ? listed.slice(1) : listed, THROWN];
  return [
    clause(
      "signals_only",
      lists.map((list) => list.join(", ") || "\\nothing"),
    ),
    known ? clause(`signals (${known.kind} e)`, [atEntry(scope, known.when.value)]) : [],
    known ? clause("ensures", [`!${atEntry(scope, known.when.value)}`]) : [],
    state && random.chance(0.4) ? clause("signals (RuntimeException e)", state) : [],
  ];
}

function contract(scope: Scope, owner: string, signature: Signature, entry: readonly Place[], result?: Belief): Text {
  const { random, has } = scope.world;
  const { name, requires, isPure } = signature;
  const isFramed = !isPure && !scope.effects.announces && random.chance(0.75);
  const frame = frameOf(scope, entry, scope.effects.writes).filter((text) => name !== "A" || !/^this\./.test(text));
  const readable = entry.filter(isVisible).map(({ text, object, index }) => (index ? `${object}[*]` : text));
  const oneCase = (more: readonly string[]): Text => [
    isPure
      ? "//@ normal_behavior"
      : line(!scope.mayThrow && random.chance(0.6) && "//@ normal_behavior", "//@ behavior"),
    `//@ requires ${[...requires, ...more].join(" && ") || "true"};`,
    isFramed ? clause("assignable", frameForms(scope, frame)) : [],
    isPure && random.chance(0.5) ? clause("accessible", frameForms(scope, readable)) : [],
    postconditions(scope, result),
    has.exceptions && scope.mayThrow ? exceptionClauses(scope) : [],
    { ...line(""), slotOf: `${owner}.${name}` },
  ];
  const cases = random.chance(0.15) ? [oneCase(["!(x > 1)"]), "//@ also", oneCase(["!(x < 1)"])] : oneCase([]);
  return [owner === "A" ? [] : "//@ also", cases];
}

/** The object that a constructor starts with. */
function believeNew({ beliefs }: Scope): void {
  for (const text of [...beliefs.keys()].filter((each) => /^this\b/.test(each))) {
    if (/^this\.(f\d|g)$/.test(text)) beliefs.set(text, { value: "0", isSure: true });
    else beliefs.delete(text);
  }
}

/** A call of the method itself, with a smaller first argument. */
function recursion(scope: Scope, signature: Signature): Text {
  const [first, ...rest] = signature.parameters;
  const receiver = signature.isStatic ? "A" : "this";
  const others = rest.map(({ type }) => scope.world.random.pick(rest.filter((each) => each.type === type)).text);
  const args = [`(${first.type}) (x - 1)`, ...others];
  const bind = binding(Object.fromEntries(signature.parameters.map(({ text }, i) => [text, `(${args[i]})`])));
  const guards = ["x > 0 && x < 4", ...signature.requires.map(bind)].map((safe) => ({ safe, bold: safe }));
  for (const place of [...scope.effects.writes].filter(({ isLocal }) => !isLocal)) noteWrite(scope, place);
  return guardedStatement(scope, guards, `${receiver}.${signature.name}(${args.join(", ")});`);
}

/** A random body, with the contract that it seems to meet. An override may start from the method that it overrides. */
export function method(world: World, owner: string, signature: Signature, overridden?: Method) {
  const { random, has } = world;
  const { name, isStatic, isPure, isHelper } = signature;
  const isConstructor = name === "A";
  const result = isConstructor ? "void" : signature.result;
  const isCopied = name.startsWith("copied");
  const recurs = has.recursion && !isPure && !isConstructor && !isCopied && !overridden;
  const parameters = signature.parameters.map((each) => (recurs || isCopied ? { ...each, isFinal: true } : each));
  const earlier = overridden ? world.methods.slice(0, world.methods.indexOf(overridden)) : world.methods;
  const isInherited = (place: Place): boolean => overridden.writes.some(({ text }) => text === place.text);
  const scope = entryScope(world, [...(isStatic ? [] : [SELF]), ...parameters], {
    result,
    jumps: [result === "void" ? "return;" : "return #;"],
    mayWrite: (place) => !isPure && (!overridden || isInherited(place) || random.chance(BOLDNESS)),
    mayCall: (callee) => earlier.includes(callee) && (callee.isPure || !isPure) && !(overridden && callee.isHelper),
    mayThrow: has.exceptions && !isPure && random.chance(0.6),
    mayAnnounce: has.events && !isPure && !overridden && !isCopied,
    isMute: isCopied,
  });
  if (isConstructor) believeNew(scope);
  const entry = placesIn(scope);
  const body: Text[] = [];
  const inherited =
    overridden && random.chance(0.6) && `super.${name}(${parameters.map(({ text }) => text).join(", ")})`;
  if (inherited) {
    body.push(result === "void" ? `${inherited};` : `${result} inherited = ${inherited};`);
    for (const place of overridden.writes) noteWrite(scope, place);
    scope.effects.announces = overridden.announces;
  }
  const theme = (scope.mayAnnounce && announcement) || (has.calls && !overridden && call);
  const isBrief = isPure || overridden || theme;
  body.push(block(scope, isPure ? 0 : random.pick([1, 1, 2]), isBrief ? 1 : 3));
  if (theme) body.push(theme(scope) ?? [], block(scope, 1, 1));
  if (recurs) body.push(recursion(scope, signature));
  const end = result === "void" ? undefined : finalReturn(scope);
  const passesOn = end && inherited && random.chance(0.8);
  const belief = passesOn ? overridden.belief : end && beliefIn(scope, end.value);
  const copying = isCopied && random.pick(["/*@ extract @*/", "/*@ inline @*/ final"]);
  const kinds = [isPure && "/*@ pure @*/", isHelper && "/*@ helper @*/ private", copying, isStatic && "static"];
  const modifiers = [...kinds.filter(Boolean), ""].join(" ");
  const formals = parameters.map((each) => `${each.isNullable ? "/*@ nullable @*/ " : ""}${each.type} ${each.text}`);
  const text = [
    // A model program with no other contract is proved by its callers alone.
    /extract/.test(modifiers) && random.chance(0.7) ? [] : contract(scope, owner, signature, entry, belief),
    `${modifiers}${isConstructor ? "" : `${result} `}${name}(${formals.join(", ")}) {`,
    body,
    passesOn ? "return inherited;" : (end?.line ?? []),
    "}",
  ];
  const { writes, announces = false } = scope.effects;
  return { text, made: { ...signature, writes: writes.filter(({ isLocal }) => !isLocal), belief, announces } };
}

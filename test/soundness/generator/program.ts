import { clause } from "./claims.js";
import { eventAndHandlers, planEvent } from "./events.js";
import { someType } from "./expressions.js";
import { type Line, linesOf, type Text } from "./lines.js";
import { method, someSignature } from "./methods.js";
import { Random } from "./random.js";
import { FEATURES, type Field, type Rule, type World } from "./scope.js";

export interface Draft {
  readonly seed: number;
  readonly packageName: string;
  readonly lines: readonly Line[];
  readonly features: readonly string[];
  readonly math: World["math"];
}

/** How often a program has a feature, where that is not the usual. The dear ones are rare. */
const SHARES = { floats: 0.04, products: 0.07, bits: 0.14, recursion: 0.1, refining: 0.08, library: 0.12 };
const COMMON = ["calls", "aliasing", "invariants", "arrays", "subevents", "helpers", "constructors", "copying"];

/** Small programs with a few features are cheap, and those few meet often. */
function someWorld(random: Random): World {
  const density = random.pick([0.5, 0.5, 0.7, 1.1]);
  const shareOf = (name: string): number => SHARES[name] ?? (COMMON.includes(name) ? 0.38 : 0.22);
  const has = Object.fromEntries(FEATURES.map((name) => [name, random.chance(density * shareOf(name))]));
  const math = random.oneOf([6, () => "safe"], [6, () => "java"], [1, () => "bigint"]);
  if (math === "bigint") Object.assign(has, { bits: false, floats: false, widths: false, purity: false });
  has.subevents &&= has.events;
  has.helpers &&= has.calls;
  has.constructors &&= has.calls && !has.helpers;
  has.copying &&= has.calls && !has.helpers && !has.constructors;
  const world = { random, has, math, fields: [], rules: [], methods: [], names: 0 } as World;
  const fields = [
    { name: "f0", type: "int" },
    { name: "f1", type: someType(world) },
    has.nullness && { name: "link", type: "A", isNullable: true },
    has.arrays && random.chance(0.5) && { name: "data", type: "int[]" },
    has.ghosts && { name: "g", type: "int", isGhost: true },
  ];
  world.fields.push(...fields.filter(Boolean));
  return world;
}

/** Clauses that a new object meets, each with the conditions under which writes keep it. */
function classClauses(world: World, owner: string): Text {
  const { random, has, fields, rules } = world;
  const hasField = (name: string): boolean => fields.some((field) => field.name === name);
  const rule = (keyword: string, text: string, conditions: Record<string, Rule["allows"]>) => (): Line => {
    const made = { ...clause(keyword, [text]), suspects: [] };
    for (const [part, allows] of Object.entries(conditions)) rules.push({ part, allows, clause: made });
    return made;
  };
  const most = random.pick([3, 100, 2147483646]);
  const invariants = [
    rule("invariant", `0 <= f0 && f0 <= ${most}`, { f0: (_, value) => `0 <= ${value} && ${value} <= ${most}` }),
    rule("invariant", "f1 >= 0", { f1: (_, value) => `${value} >= 0` }),
    rule("invariant", "f0 <= f1", {
      f0: (object, value) => `${value} <= ${object}.f1`,
      f1: (object, value) => `${object}.f0 <= ${value}`,
    }),
    hasField("link") && rule("invariant", "link != this", { link: (object, value) => `${value} != ${object}` }),
    hasField("link") &&
      rule("invariant", "link == null || link.f0 >= 0", {
        f0: (_, value) => `${value} >= 0`,
        link: (_, value) => (value === "null" ? "true" : `(${value} == null || ${value}.f0 >= 0)`),
      }),
    hasField("data") && rule("invariant", "data.length >= 2", { data: (_, value) => `${value}.length >= 2` }),
    hasField("data") &&
      rule("invariant", "(\\forall int j; 0 <= j && j < data.length; data[j] >= 0)", {
        "[]": (_, value) => `${value} >= 0`,
        data: (_, value) => `${value}.length == 1 && ${value}[0] >= 0`,
      }),
    has.statics &&
      owner === "A" &&
      rule("static invariant", "total >= 0", { "A.total": (_, value) => `${value} >= 0` }),
  ].filter(Boolean);
  const [name, order] = [random.pick(["f0", "f1"]), random.pick([">=", "<="])];
  const constraint = rule("constraint", `${name} ${order} \\old(${name})`, {
    [name]: (object, value) => `${value} ${order} ${object}.${name}`,
  });
  return [
    random.some(invariants, has.invariants ? random.between(1, owner === "A" ? 2 : 1) : 0).map((make) => make()),
    has.constraints && (owner === "A" || random.chance(0.3)) ? constraint() : [],
  ];
}

function fieldDeclaration({ has }: World, { name, type, isNullable, isGhost }: Field): string {
  if (isGhost) return `//@ ghost ${type} ${name};`;
  const hidden = has.inheritance || has.events ? "" : "private /*@ spec_public @*/ ";
  if (type === "int[]") return `${hidden}int[] ${name} = new int[3];`;
  return `${isNullable ? "/*@ nullable @*/ " : ""}${type} ${name};${has.models && name === "f0" ? " //@ in sum;" : ""}`;
}

/** The program of this seed: a class `A`, and perhaps a subclass `B` and an event `E` with handlers. */
export function generate(seed: number): Draft {
  const world = someWorld(new Random(seed));
  const { random, has, math } = world;
  const specMath = math === "bigint" ? math : random.pick([math, math, "bigint", "bigint"]);
  const modifiers = `/*@ code_${math}_math spec_${specMath}_math @*/ `;
  const clauses = classClauses(world, "A");
  const subclassClauses = has.inheritance ? classClauses(world, "B") : [];
  if (has.events) planEvent(world);
  const earlier = has.helpers ? "helper" : has.constructors ? "constructor" : has.copying ? "copied" : "method";
  const roles = [has.purity && "query", has.calls && earlier, "method"].filter(Boolean);
  const methods = roles.map((role) => {
    const { text, made } = method(world, "A", someSignature(world, role));
    world.methods.push(made);
    return text;
  });
  const subclass = (): Text => {
    const overridden = world.methods.find(({ name }) => name.startsWith("m"));
    const override = method(world, "B", overridden, overridden).text;
    return [`${modifiers}class B extends A {`, "int extra = 1;", subclassClauses, override, "}"];
  };
  // The driver gives only small numbers to a package with this name.
  const packageName = `${math === "bigint" ? "small" : "p"}${seed}`;
  const lines = linesOf([
    `package ${packageName};`,
    `${modifiers}class A {`,
    world.fields.map((field) => fieldDeclaration(world, field)),
    has.statics ? "static int total;" : [],
    has.models ? ["//@ model long sum;", "//@ represents sum = (long) f0 + 1;"] : [],
    clauses,
    has.constructors ? ["//@ ensures f0 == 0;", "/*@ pure @*/ A() {}"] : [],
    methods,
    "}",
    has.inheritance ? subclass() : [],
    has.events ? eventAndHandlers(world, modifiers) : [],
  ]);
  return { seed, packageName, lines, math, features: FEATURES.filter((name) => has[name]) };
}

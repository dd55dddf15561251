import { rightsUnder } from "./announcements.js";
import { assignment } from "./assignments.js";
import { BOLDNESS, claimsAbout, frameForms, frameOf } from "./claims.js";
import { condition, isInteger } from "./expressions.js";
import { type Line, line, mirrored, optional, type Text } from "./lines.js";
import { entryScope, placesIn, type Scope, variable, type World } from "./scope.js";
import { block, THROWN } from "./statements.js";

/** A part of the handlers' outline, and a maker of code that matches it. */
interface Step {
  readonly outline: Text;
  readonly code: () => Text;
}

function handlerScope(world: World, rights: Partial<Scope> = {}): Scope {
  const context = [variable("c", "A", { isFinal: true }), variable("k", "int", { isFinal: true })];
  return entryScope(world, context, { ...rightsUnder(world, "c"), ...rights });
}

function plainCondition(world: World): string {
  for (;;) {
    const { code, guards } = condition(handlerScope(world), 0);
    if (guards.length === 0) return code;
  }
}

function shown(text: Text): Step {
  return { outline: text, code: () => text };
}

function invoking({ event, random }: World): Line {
  const invoke = `${event.result === "void" ? "" : "outcome = "}${random.pick(["next.invoke()", "invoke(next)"])};`;
  return optional(invoke, event.requires.length > 0 && `if (${event.requires.join(" && ")}) ${invoke}`);
}

/** The specification comes from one handler's code. Another handler may have other code. */
function hidden(world: World): Step {
  const scope = handlerScope(world, { isMute: true });
  const entry = placesIn(scope);
  const body = block(scope, 0);
  const [claim = []] = claimsAbout(scope, ({ isLocal }) => !isLocal, 1);
  const frame = frameForms(scope, frameOf(scope, entry, scope.effects.writes));
  const assignable = world.random.chance(0.8) ? optional(...frame.map((list) => `assignable ${list}`)) : [];
  const ensures = line(...[...claim, "true"].map((form) => `ensures ${form};`));
  const other = (): Text => block(handlerScope(world, { isMute: true }), 0, 1);
  return {
    outline: ["requires true", assignable, ensures],
    code: () => [
      ["refining requires true", assignable, mirrored(ensures, (form) => form.replace(/;$/, " {"))],
      world.random.chance(BOLDNESS) ? other() : body,
      "}",
    ],
  };
}

function step(world: World, depth: number): Step {
  const { random } = world;
  const around = (start: Text, inner: Step, end = "}"): Step => ({
    outline: [start, inner.outline, end],
    code: () => [start, inner.code(), end],
  });
  const choice = (): Step => {
    const [first, second] = [step(world, 0), step(world, 0)];
    const both = (): Text => [`if ${plainCondition(world)} {`, first.code(), "} else {", second.code(), "}"];
    return {
      outline: ["either {", first.outline, "} or {", second.outline, "}"],
      code: () => random.pick([first.code, second.code, both])(),
    };
  };
  const plain = (): Step | undefined => {
    const made = assignment(handlerScope(world));
    return made && shown(made);
  };
  const turn = `t${world.names++}`;
  return random.oneOf(
    [4, () => hidden(world)],
    [2, plain],
    [depth > 0 ? 1 : 4, () => shown(invoking(world))],
    [depth > 0 && 2, () => around(`if ${plainCondition(world)} {`, step(world, 0))],
    [depth > 0 && 2, choice],
    [
      depth > 0 && world.event.throws && 4,
      () => around("try {", step(world, 0), `} catch (RuntimeException ${turn}) { }`),
    ],
    [depth > 0, () => around(`for (int ${turn} = 2; ${turn} > 0; ${turn} /= 2) {`, step(world, 0))],
  );
}

/** Chooses what announcers need to know, before any method is made. */
export function planEvent(world: World): void {
  const { random, fields } = world;
  const plain = fields.filter(({ type, isGhost }) => isInteger(type) && !isGhost).map(({ name }) => name);
  world.event = {
    result: random.pick(["void", "void", "int"]),
    requires: random.some(["k > 0", "k < 100", "c.f0 >= 0", "c.f0 < 1000"], random.between(0, 2)),
    throws: world.has.exceptions && random.chance(0.7),
    frame: random.chance(0.7) ? random.some(plain, random.between(1, 2)) : undefined,
  };
}

export function eventAndHandlers(world: World, modifiers: string): Text {
  const { random, event } = world;
  const { result, requires, frame } = event;
  const field = random.pick(["f0", "f1"]);
  const promises = [`c.${field} >= old(c.${field})`, `c.${field} == old(c.${field})`, `c.${field} >= 0`, ...requires];
  const promise = (): Line => line(random.chance(0.6) && `ensures ${random.pick(promises)}`, "ensures true");
  const split = random.chance(0.5) ? random.between(0, requires.length) : undefined;
  const demanding = (parts: readonly string[]): string => `requires ${parts.join(" && ") || "true"}`;
  const [start, end] = result === "void" ? [[], []] : ["int outcome = 0;", "return outcome;"];
  const steps = (): Step[] => Array.from({ length: random.between(0, 1) }, () => step(world, 1));
  const outline = random.chance(0.7) && [shown(start), ...steps(), shown(invoking(world)), ...steps(), shown(end)];
  const free = (): Text => block(handlerScope(world, { isMute: true }), 0, 1);
  const handler = (name: string, handled: string): Text => [
    `${modifiers}class ${name} {`,
    `${name}() { register(this); }`,
    `when ${handled} do handle;`,
    `${result} handle(${handled} next) throws Throwable {`,
    outline ? outline.map(({ code }) => code()) : [start, free(), random.some([invoking(world), free()], 2), end],
    "}",
    "}",
  ];
  const framing = frame ? optional(`assignable ${frame.map((name) => `c.${name}`).join(", ")}`) : [];
  const declaration = (heading: string, context: Text): Text => [
    `${modifiers}${result} event ${heading} ${event.throws ? `throws ${THROWN.join(", ")} ` : ""}{`,
    context,
    split === undefined ? [] : [`relies ${demanding(requires.slice(0, split))}`, promise()],
    demanding(requires.slice(split)),
    framing,
    outline ? ["assumes {", outline.map((each) => each.outline), "}"] : [],
    promise(),
    "}",
  ];
  return [
    declaration("E", ["A c;", "int k;"]),
    handler("H1", "E"),
    world.has.subevents ? [declaration("F extends E", []), handler("H2", "F")] : [],
    !world.has.subevents && random.chance(0.4) ? handler("H2", "E") : [],
  ];
}

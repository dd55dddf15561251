import { finalReturn } from "./assignments.js";
import { guarded } from "./claims.js";
import { binding, demand, valueFor } from "./expressions.js";
import { mirrored, type Text } from "./lines.js";
import {
  doubting,
  fieldOf,
  freshName,
  noteWrite,
  opaquely,
  type Place,
  placesIn,
  type Scope,
  variable,
} from "./scope.js";
import { block } from "./statements.js";

/** What the handlers and the bodies of an event about this object may do, but for a rare slip. */
export function rightsUnder({ random, event }: Scope["world"], object: string): Partial<Scope> {
  const { frame, throws } = event;
  const isListed = (place: Place): boolean => place.object === object && frame.includes(place.part);
  return {
    mayWrite: (place) => !frame || isListed(place) || random.chance(0.02),
    mayCall: (method) => !method.announces && !method.isHelper && (!frame || method.isPure),
    mayThrow: throws,
    mayAnnounce: false,
  };
}

export function announcement(scope: Scope): Text | undefined {
  const { world } = scope;
  const { result, requires, frame } = world.event;
  const object = world.random.pick(scope.variables.filter(({ type, isFinal }) => type === "A" && isFinal));
  if (!object || object.isNullable) return undefined;
  const amount = valueFor(scope, { type: "int" }, 0);
  const guards = [...amount.guards, ...requires.map(binding({ c: object.text, k: amount.code })).map(demand)];
  const header = (test: string): string => `if (${test || "true"}) {`;
  const test = guarded(scope, guards, header, "if (false) {");
  const rights = { ...rightsUnder(world, object.text), jumps: [], result, isCaught: false };
  const inner = doubting(scope, { ...rights, isMute: true });
  const body = opaquely(scope, () => [block(inner, 0), result === "void" ? [] : finalReturn(inner).line]);
  const framed = world.fields.filter(({ name }) => frame?.includes(name)).map((field) => fieldOf(object, field));
  for (const place of frame ? framed : placesIn(scope).filter(({ isLocal }) => !isLocal)) noteWrite(scope, place);
  scope.effects.announces ||= !frame;
  const local = result === "void" ? undefined : variable(freshName(scope, "v"), result);
  if (local) scope.variables.push(local);
  const start = `${local ? `${local.text} = ` : ""}announce ${world.has.subevents && world.random.chance(0.7) ? "F" : "E"}(${object.text}, ${amount.code}) {`;
  return [local ? `int ${local.text} = 0;` : [], test, [mirrored(test, () => start), body, local ? "};" : "}"], "}"];
}

import { closure } from "../common/closure.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import { canonicalConstructor, componentFields, haveSameErasure } from "../types/declarations/implicit-members.js";
import { eventHeaderOf } from "../types/declarations/source-class.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { Meaning } from "./meaning.js";
import type { Survey } from "./survey.js";

/** Two symbols that must have the same name, such as an override and what it overrides. */
export interface Tie {
  readonly lower: Meaning;
  readonly upper: Meaning;
}

export interface KeyedTie extends Tie {
  readonly keys: readonly [lower: string, upper: string];
}

/** Those among the symbols of that name. */
export function tiesIn(survey: Survey, name: string): KeyedTie[] {
  const { program } = survey.checked;
  return program.classes
    .flatMap((owner) => [...overrides(program, owner, name), ...components(owner, name), ...narrowings(owner, name)])
    .map((tie) => ({ ...tie, keys: [survey.keyOf(tie.lower), survey.keyOf(tie.upper)] }));
}

/** The keys that a chain of ties leads to. */
export function familyOf(key: string, ties: readonly KeyedTie[]): Set<string> {
  return new Set(closure([key], (each) => ties.flatMap(({ keys }) => (keys.includes(each) ? keys : []))));
}

/** An inherited method may implement an interface that only its heir names. */
function overrides(program: CheckedProgram, owner: ClassSymbol, name: string): Tie[] {
  return ancestorsOf(owner)
    .flatMap((each) => each.methods.filter((method) => method.name === name))
    .flatMap((lower) => program.overriddenBy(lower, owner).map((upper) => ({ lower, upper })));
}

/** A record's component names its accessor, and a parameter of its canonical constructor. */
function components(owner: ClassSymbol, name: string): Tie[] {
  const upper = componentFields(owner).find((field) => field.name === name);
  if (!upper) return [];
  const canonical = canonicalConstructor(owner);
  return owner.methods
    .flatMap((method): readonly Meaning[] => {
      if (haveSameErasure(method, canonical)) return method.parameters.filter((each) => each.name === name);
      return method.name === name && method.parameters.length === 0 ? [method] : [];
    })
    .map((lower) => ({ lower, upper }));
}

/** An event may declare its parent's context variable again, with a narrower type. */
function narrowings(owner: ClassSymbol, name: string): Tie[] {
  if (owner.kind !== "event") return [];
  const [lower, ...uppers] = ancestorsOf(owner).flatMap((event) =>
    eventHeaderOf(event).context.filter((each) => each.name === name),
  );
  return lower ? uppers.map((upper) => ({ lower, upper })) : [];
}

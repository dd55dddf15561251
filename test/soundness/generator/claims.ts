import { condition, isNumeric } from "./expressions.js";
import { type Line, line, optional } from "./lines.js";
import { type Belief, type Guard, type Place, placesIn, type Scope } from "./scope.js";

/** How often a line starts in a form that is probably wrong. Each such line costs a failed proof. */
export const BOLDNESS = 0.12;

export function conjunction(guards: readonly Guard[], weakened?: Guard): string {
  const tests = guards.map(({ safe, bold }) => (safe === weakened?.safe ? bold : safe));
  return [...new Set(tests)].filter((test) => test !== "true").join(" && ");
}

/** A line of code under its guards, which are given to `write` as one test, or as "" if there are none. */
export function guarded(scope: Scope, guards: readonly Guard[], write: (test: string) => string, last = ""): Line {
  const { random } = scope.world;
  const isBold = guards.length > 0 && random.chance(scope.isCaught ? 0.7 : BOLDNESS);
  const bold = isBold && write(conjunction(guards, random.pick(guards)));
  return line(bold, write(conjunction(guards)), last);
}

export function guardedStatement(scope: Scope, guards: readonly Guard[], statement: string): Line {
  return guarded(scope, guards, (test) => (test ? `if (${test}) ${statement}` : statement));
}

export function given(premise: string, claim: string): string {
  return premise ? `${premise} ==> ${claim}` : claim;
}

/** Parameters mean their values at entry in a postcondition, but not in an assertion. */
export function atEntry({ world }: Scope, value: string, isPostcondition = false): string {
  const isPlain = !/[a-z]/.test(value) || (isPostcondition && !/[.[]/.test(value) && world.random.chance(0.7));
  return isPlain ? `(${value})` : `\\old(${value})`;
}

/** The forms of a claim that the subject has the value, or is near it. */
export function equations(scope: Scope, subject: string, type: string, value: string): string[] {
  const { random } = scope.world;
  if (!isNumeric(type)) return [`${subject} == ${value}`];
  const right = `${subject} ${random.pick(["==", "==", "==", "<=", ">="])} ${value}`;
  const wrong = `${subject} ${random.pick(["<", ">", "!=", "== 1 +"])} ${value}`;
  return random.chance(BOLDNESS / 2) ? [wrong, right] : [right];
}

export function isWorthStating({ world }: Scope, belief?: Belief): boolean {
  return belief !== undefined && (belief.isSure || world.random.chance(2 * BOLDNESS));
}

/** Claims about up to `most` places, each as its forms. What has been written comes first. */
export function claimsAbout(scope: Scope, suits: (place: Place) => boolean, most: number): string[][] {
  const { beliefs, effects, world } = scope;
  const places = placesIn(scope).filter(
    (place) => !place.isFinal && suits(place) && isWorthStating(scope, beliefs.get(place.text)),
  );
  const touched = places.filter(({ part }) => effects.writes.some((write) => write.part === part));
  const chosen = new Set([...world.random.some(touched, most), ...world.random.some(places, 1)]);
  return [...chosen].slice(0, most).map(({ text, type, guards }) => {
    const forms = equations(scope, text, type, atEntry(scope, beliefs.get(text).value));
    return forms.map((form) => given(conjunction(guards), form));
  });
}

export function clause(keyword: string, forms: readonly string[]): Line {
  return optional(...forms.map((form) => `//@ ${keyword} ${form};`));
}

export function assertion(scope: Scope): Line | undefined {
  const { random } = scope.world;
  if (random.chance(BOLDNESS)) {
    const { code, guards } = condition(scope, 1);
    return clause("assert", [given(conjunction(guards), code)]);
  }
  const [forms] = scope.isMute ? [] : claimsAbout(scope, () => true, 1);
  return forms && clause(random.pick(["assert", "assert", "check"]), forms);
}

/** The locations that cover these writes, in terms of the state at entry. */
export function frameOf(scope: Scope, entry: readonly Place[], writes: readonly Place[]): string[] {
  const { random, has } = scope.world;
  const locations = writes
    .filter(({ isLocal }) => !isLocal)
    .flatMap((write) => {
      const isStable = entry.some(({ text }) => text === write.text) && !/\.(link|data)\W/.test(write.text);
      if (isStable) return [write.text];
      const sameObject = entry.filter(({ part, object }) => part === write.part && object === write.object);
      const possible = sameObject.length > 0 ? sameObject : entry.filter(({ part }) => part === write.part);
      return possible.map(({ text, object, index }) => (index ? `${object}[*]` : text));
    });
  const grouped = (text: string): string => (has.models && random.chance(0.5) ? text.replace(/\.f0$/, ".sum") : text);
  return [...new Set(locations)].map(grouped);
}

/** The forms of a frame's list: perhaps one that lacks something, and then the whole. */
export function frameForms({ world: { random } }: Scope, locations: readonly string[]): string[] {
  const victim = random.chance(BOLDNESS) && random.pick(locations);
  const narrowed = (text: string): string[] => (text.endsWith("[*]") ? [text.replace("*", "0 .. 1")] : []);
  const bold = victim ? [locations.flatMap((text) => (text === victim ? narrowed(text) : text))] : [];
  return [...bold, locations].map((list) => list.join(", ") || "\\nothing");
}

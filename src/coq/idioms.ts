import { interning } from "../goals/plain-terms.js";
import { operandsOf } from "../goals/shapes.js";
import type { Term } from "../ivl/language.js";
import { add, between, div, int, intValue, ite, lessOrEqual, mod, negate, subtract } from "../ivl/terms.js";

/** A conditional that is one function of the prelude or of Coq's library. */
export type Idiom =
  | { readonly name: "quot" | "rem"; readonly left: Term; readonly right: Term }
  | { readonly name: "wrap" | "wrap_once"; readonly low: Term; readonly high: Term; readonly value: Term };

/** Each idiom is guessed from a few parts, and accepted only if its definition gives the whole term back. */
export function idioms(): (term: Term) => Idiom | undefined {
  const intern = interning();
  return (term) => guessesFor(term).find((idiom) => intern(definitionOf(idiom)) === intern(term));
}

function guessesFor(term: Term): Idiom[] {
  const [test, ifTrue] = term.sort.kind === "int" ? operandsOf(term, "ite") : [];
  const [left, right] = operandsOf(ifTrue, "div", "mod");
  const guesses: Idiom[] = left && right ? (["quot", "rem"] as const).map((name) => ({ name, left, right })) : [];
  const wrapping = (name: "wrap" | "wrap_once", lower: Term | undefined, upper: Term | undefined): void => {
    const [[low, value], [, high]] = [operandsOf(lower, "lessOrEqual"), operandsOf(upper, "lessOrEqual")];
    const [least, most] = [low && intValue(low), high && intValue(high)];
    if (low && high && value && least !== undefined && most !== undefined && least <= most)
      guesses.push({ name, low, high, value });
  };
  const [lower, upper] = operandsOf(test, "and");
  wrapping("wrap", lower, upper);
  wrapping("wrap_once", test, operandsOf(ifTrue, "ite")[0]);
  return guesses;
}

function definitionOf(idiom: Idiom): Term {
  if ("left" in idiom) {
    const { left, right } = idiom;
    const euclidean = idiom.name === "quot" ? div : mod;
    return ite(lessOrEqual(int(0), left), euclidean(left, right), negate(euclidean(negate(left), right)));
  }
  const { low, high, value } = idiom;
  const period = add(subtract(high, low), int(1));
  return idiom.name === "wrap"
    ? ite(between(low, value, high), value, add(mod(subtract(value, low), period), low))
    : ite(lessOrEqual(low, value), ite(lessOrEqual(value, high), value, subtract(value, period)), add(value, period));
}

import { declare } from "./assignments.js";
import { BOLDNESS, claimsAbout, clause, conjunction, frameForms, frameOf, given } from "./claims.js";
import { atom, constant, somePlace } from "./expressions.js";
import { line, optional, type Text } from "./lines.js";
import {
  doubting,
  elementOf,
  freshName,
  noteWrite,
  opaquely,
  type Place,
  placesIn,
  type Scope,
  variable,
} from "./scope.js";
import { block } from "./statements.js";

/** Something that a loop does in each iteration, and what is then true once `count` of them have ended. */
interface Progress {
  readonly before: Text;
  readonly step: (inner: Scope, index: string) => Text;
  readonly holds: (count: string) => string;
}

function counting(scope: Scope): Progress {
  const name = freshName(scope, "s");
  const [start, stride] = [scope.world.random.between(-2, 3), scope.world.random.between(1, 3)];
  return {
    before: `long ${name} = ${start};`,
    step: () => optional(`${name} += ${stride};`),
    holds: (count) => `${name} == ${start} + ${stride} * ${count}`,
  };
}

function filling(scope: Scope, array: Place): Progress {
  const { random } = scope.world;
  const value = random.pick(["#", "1", "# % 2"]);
  const bound = freshName(scope, "j");
  return {
    before: [],
    step: (inner, index) => {
      noteWrite(inner, elementOf(array, index));
      return optional(`${array.text}[${index}] = ${value.replace("#", index)};`);
    },
    holds: (count) =>
      `(\\forall int ${bound}; 0 <= ${bound} && ${bound} < ${count}; ${array.text}[${bound}] == ${value.replace("#", bound)})`,
  };
}

/** A loop over `0 <= i < n`, in any of Java's shapes, around random code. */
export function loop(scope: Scope, depth: number): Text {
  const { random } = scope.world;
  const array = somePlace(scope, (each) => each.type === "int[]" && each.guards.length === 0 && !each.isNullable);
  const limit = variable(freshName(scope, "n"), "int", { isFinal: true });
  const size = array ? { ...constant(0), code: `${array.text}.length` } : atom(scope, (type) => type === "int");
  const small = array ? [] : [`${size.code} >= 0`, `${size.code} < 6`].map((safe) => ({ safe, bold: safe }));
  const limiting = declare(scope, limit, { ...size, guards: [...size.guards, ...small] }, "2");
  const [i, n, label] = [freshName(scope, "i"), limit.text, freshName(scope, "loop")];
  const shape = random.pick(["for", "for", "while", "do", ...(array ? ["each"] : [])]);
  const fills = array && shape !== "each" && scope.mayWrite(elementOf(array, "0")) && random.chance(0.6);
  const progress = fills ? filling(scope, array) : counting(scope);
  const count = shape === "each" ? "\\count" : i;
  const mayLeave = random.chance(0.4);
  const own = mayLeave ? [`break ${label};`, ...(["for", "each"].includes(shape) ? [`continue ${label};`] : [])] : [];
  const inner = doubting(scope, { jumps: [...scope.jumps.filter((jump) => jump !== "break;"), ...own] });
  inner.variables.push(variable(i, "int", { isFinal: true }));
  const entry = placesIn(scope);
  const firstWrite = scope.effects.writes.length;
  const body = opaquely(scope, () => [progress.step(inner, i), block(inner, depth)]);
  const writes = scope.effects.writes.slice(firstWrite);
  const boldly = (wrong: readonly string[], right: string): string[] =>
    random.chance(BOLDNESS) ? [random.pick(wrong), right] : [right];
  const range = `0 <= ${count} && ${count} ${shape === "do" ? "<" : "<="} ${n}`;
  const specification = [
    line(...boldly([`${count} < ${n}`, `${count} == 0`], range).map((form) => `//@ loop_invariant ${form};`)),
    clause("loop_invariant", boldly([progress.holds(`(${count} + 1)`)], progress.holds(count))),
    (scope.isMute ? [] : claimsAbout(scope, () => true, 1)).map((forms) => clause("loop_invariant", forms)),
    random.chance(0.3) ? clause("loop_assigns", frameForms(scope, frameOf(scope, entry, writes))) : [],
    clause("decreases", boldly([n, count, `${n} - ${count} - 2`, `(${n} - ${count}) / 2`], `${n} - ${count}`)),
  ];
  const shapes = {
    for: [specification, `for (int ${i} = 0; ${i} < ${n}; ${i}++) {`, body, "}"],
    each: [specification, `for (int ${i} : ${array?.text}) {`, body, "}"],
    while: [`int ${i} = 0;`, specification, `while (${i} < ${n}) {`, body, `${i}++;`, "}"],
    do: [`int ${i} = 0;`, `if (${n} > 0) {`, specification, "do {", body, `${i}++;`, `} while (${i} < ${n});`, "}"],
  };
  const labelled = shapes[shape].map((part) => (/^(for|while|do) /.test(part) ? `${label}: ${part}` : part));
  const outcome = given(conjunction(array?.guards ?? []), progress.holds(n));
  const isPlain = !mayLeave || random.chance(BOLDNESS);
  return [limiting, progress.before, labelled, isPlain ? clause("assert", [outcome]) : []];
}

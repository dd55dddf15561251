import type { Program } from "../../src/ivl/language.js";
import { parseProgram } from "../../src/ivl/parse.js";

/** What a front end for Java would declare. */
const PRELUDE = `
const null: ref;
function length(array: ref): int;
axiom about length: (forall array: ref :: { length(array) } 0 <= length(array) && length(array) <= 2147483647);
function isInt(value: int): bool { -2147483648 <= value && value <= 2147483647 }
function within(lower: int, value: int, upper: int): bool { lower <= value && value < upper }
function inside(array: ref, index: int): bool { within(0, index, length(array)) }
function put(heap: [ref][int]int, array: ref, index: int, value: int): [ref][int]int {
  heap[array := heap[array][index := value]]
}
function quot(top: int, bottom: int): int { ite(top >= 0, top div bottom, -(-top div bottom)) }
function rem(top: int, bottom: int): int { ite(top >= 0, top mod bottom, -(-top mod bottom)) }
`;

export function parsed(text: string): Program {
  const result = parseProgram(text);
  if (result.kind === "error") throw new Error(`${result.message}: ${text.split("\n")[result.line - 1]}`);
  return result.program;
}

/**
 * Reads a procedure's body, written one statement to a line with `if`, `while`, `break`, `continue` and `return`.
 * A command's id is its line number; an invariant's on entry is the negation.
 */
export function structured(source: string): Program {
  const declarations = [PRELUDE];
  const variables: string[] = [];
  const body = ["entry:"];
  const open: { readonly line: number; readonly loop: boolean; closing: string }[] = [];
  let afterInvariants = "";
  for (const [index, raw] of source.split("\n").entries()) {
    const line = index + 1;
    const text = raw.replace(/\/\/.*/, "").trim();
    const [, word = "", rest = ""] = /^(\w*)(.*?)(?: \{)?$/.exec(text) ?? [];
    if (word !== "invariant") body.push(afterInvariants);
    if (word !== "invariant") afterInvariants = "";
    const [inner, loop] = [open.at(-1), open.findLast((each) => each.loop)];
    const branch = `goto then${line}, else${line}; else${line}: assume !(${rest}); goto other${line};
      then${line}: assume ${rest};`;
    if (["const", "function", "axiom"].includes(word)) declarations.push(text);
    else if (word === "var") variables.push(text);
    else if (["assert", "check", "trace"].includes(word)) body.push(`${word} {${line}} ${rest}`);
    else if (word === "invariant") body.push(`invariant {${-line}, ${line}} ${rest}`);
    else if (word === "return") body.push(`return; dead${line}:`);
    else if (word === "break") body.push(`goto other${loop?.line}; dead${line}:`);
    else if (word === "continue") body.push(`goto head${loop?.line}; dead${line}:`);
    else if (word === "while") {
      body.push(`goto head${line}; head${line}:`);
      afterInvariants = branch;
      open.push({ line, loop: true, closing: `goto head${line}; other${line}:` });
    } else if (word === "if") {
      body.push(branch);
      open.push({ line, loop: false, closing: `goto other${line}; other${line}:` });
    } else if (text === "} else {" && inner) {
      body.push(`goto join${line}; other${inner.line}:`);
      inner.closing = `goto join${line}; join${line}:`;
    } else body.push(text === "}" ? (open.pop()?.closing ?? text) : text);
  }
  return parsed([...declarations, "procedure p {", ...variables, ...body, "return; }"].join("\n"));
}

import { expect, test } from "vitest";
import { termText } from "../../../src/boogie/print/index.js";
import { structured } from "../../prove/structured.js";

test.each([
  ["x - (y - 1) * 2 <= -x", "X - (Y - 1) * 2 <= -X"],
  ["!(x < y) && !(x == y) && (b || !b && b)", "X >= Y && X != Y && (B || (!B && B))"],
  ["b == (x > 0 ==> b ==> b)", "B <==> 0 < X ==> B ==> B"],
  ["ite(b, m, m[x := y])[0] == length(null)", "(if B then M else M[X := Y])[0] == LENGTH(NULL)"],
  ["(forall r: ref :: { length(r) } length(r) > 0)", "(forall R: REF :: 0 < LENGTH(R))"],
])("%s", (core, expected) => {
  const { procedure } = structured(`var x: int, y: int, b: bool, m: [int]int;\nassume ${core};`);
  expect(termText(procedure.blocks[0].commands[0].condition, (name) => name.toUpperCase())).toBe(expected);
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { fingerprint } from "../../src/ivl/fingerprint.js";
import { parsed } from "../prove/structured.js";
import { arbitraryPrograms } from "./arbitrary-programs.js";

const PROGRAM = `function size(r: ref): int;
function twice(n: int): int { n + n }
axiom about size: (forall r: ref :: { size(r) } 0 <= size(r));
procedure p { var x: int, y: int, o: ref;
start: x := twice(y); goto left, right;
left: assume x < 1; goto right;
right: assert {1} x <= size(o); return; }`;

const of = (text) => fingerprint(parsed(text));

it("ignores names", () => {
  expect(of(PROGRAM.replaceAll("size", "length").replaceAll("left", "other").replace(/\by\b/g, "z"))).toBe(of(PROGRAM));
});

it.each([
  ["x < 1", "x < 2"],
  ["x < 1", "y < 1"],
  ["x < 1", "x <= 1"],
  ["x < 1", "1 < x"],
  ["assert {1}", "assert {2}"],
  ["assert {1}", "check {1}"],
  ["goto left, right", "goto left"],
  ["n + n", "n - n"],
  ["forall", "exists"],
  ["{ size(r) } ", ""],
  ["axiom about size:", "axiom"],
])("tells %s from %s", (before, after) => {
  expect(of(PROGRAM.replace(before, after))).not.toBe(of(PROGRAM));
});

it("is the same for a copy", () => {
  const property = fc.property(arbitraryPrograms, (each) => fingerprint(structuredClone(each)) === fingerprint(each));
  expect(fc.check(property, { seed: 1 }).failed).toBe(false);
});

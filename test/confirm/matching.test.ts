import { expect, test } from "vitest";
import { failuresShownBy } from "../../src/confirm/matching.js";
import { at, POSTCONDITION, VERIFIED } from "../report/samples.js";

const place = (line: number, column?: number) => ({ path: "Abs.java", line, column });
const SUM = "    return a + b * c;";
const overflow = (marked: string) => ({
  ...POSTCONDITION,
  kind: "ArithmeticOperationRange",
  location: at(5, SUM, marked),
  clause: undefined,
});
const FAILURES = {
  post: POSTCONDITION,
  laterExit: { ...POSTCONDITION, location: at(5, SUM, SUM.trim()) },
  sum: overflow("a + b * c"),
  product: overflow("b * c"),
};

test.each([
  ["the exit and the clause", { kind: "Postcondition", place: place(4, 5), clause: place(2, 7) }, ["post"]],
  ["another clause", { kind: "Postcondition", place: place(4, 5), clause: place(1, 7) }, []],
  ["the same clause in another method", { kind: "Postcondition", place: place(9, 5), clause: place(2, 7) }, []],
  ["another kind", { kind: "Assert", place: place(4, 5) }, []],
  ["another file", { kind: "ArithmeticOperationRange", place: { path: "B.java", line: 5 } }, []],
  ["an inner operation", { kind: "ArithmeticOperationRange", place: place(5, SUM.indexOf("*") + 1) }, ["product"]],
  ["an outer operation", { kind: "ArithmeticOperationRange", place: place(5, SUM.indexOf("+") + 1) }, ["sum"]],
])("a violation with %s", (_, violation, names) => {
  const shown = failuresShownBy({ ...violation, message: "" }, Object.values(FAILURES), VERIFIED.location);
  expect(shown).toEqual(names.map((name) => FAILURES[name]));
});

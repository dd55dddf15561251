import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { verifyQuickly } from "../verify-quickly.js";

const times = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join("");
const method = (body: string) => `class A { int m(int x, boolean b) { ${body} } }`;

test.each([
  ["a sum", method(`return x${" + 0".repeat(10_000)};`)],
  ["sums in parentheses", method(`return ${"(".repeat(50)}x${`${" + 0".repeat(300)})`.repeat(50)};`)],
  ["a name", `import a${".a".repeat(10_000)}; class A {}`],
  ["subclasses", `class A0 {} ${times(300, (i) => `class A${i + 1} extends A${i} {}`)}`],
  ["superclasses", `${times(3000, (i) => `class A${i} extends A${i + 1} {}`)} class A3000 {}`],
])("too long a chain is refused: %s", async (_, text) => {
  const { problems } = await check([{ path: "A.java", text }]);
  expect(problems[0]?.message).toMatch(/the limit/);
});

test.each([
  ["900 operators", method(`return x${" + 0".repeat(900)};`)],
  ["400 else-ifs", method(`${times(400, (i) => `if (x == ${i}) return ${i}; else `)} return 0;`)],
  ["90 levels", method(`${"if (b) {".repeat(90)} x = 1; ${"}".repeat(90)} return x;`)],
])("within the limits, every phase copes: %s", async (_, text) => {
  const { methods } = await verifyQuickly([{ path: "A.java", text }]);
  expect(methods.map(({ verdict }) => verdict)).toEqual(["verified", "verified"]);
});

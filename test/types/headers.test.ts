import { expect, test } from "vitest";
import { check } from "../../src/index.js";

test.each([
  ["@Deprecated @SuppressWarnings class A {}", /SuppressWarnings is missing a value/],
  ["class A permits B {} final class B extends A {}", /not sealed/],
  ["class A<N extends Integer & Comparable<N>> {}", /different arguments/],
])("%s is rejected", async (text, message) => {
  const { problems } = await check([{ path: "A.java", text }]);
  expect(problems.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { failurePicture, PICTURE } from "../../scripts/failure-picture.mjs";
import { verifyQuickly } from "../verify-quickly.js";

test("the README's picture is today's output; `node scripts/failure-picture.mjs` redraws it", () => {
  expect(readFileSync(PICTURE, "utf8")).toBe(failurePicture());
});

test("its example verifies after the change that it suggests", async () => {
  const text = readFileSync(new URL("../../examples/failing/Max.java", import.meta.url), "utf8");
  const { methods } = await verifyQuickly([{ path: "Max.java", text: text.replaceAll(" > ", " >= ") }]);
  expect(methods.map(({ verdict }) => verdict)).toEqual(["verified", "verified"]);
});

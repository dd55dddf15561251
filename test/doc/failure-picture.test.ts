import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { failurePicture, PICTURE } from "../../scripts/failure-picture.mjs";

test("the README's picture is today's output; `node scripts/failure-picture.mjs` redraws it", () => {
  expect(readFileSync(PICTURE, "utf8")).toBe(failurePicture());
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { differences, expectationsIn } from "../programs/expectations.js";
import { verifyBoogie } from "./verify-boogie.js";

const FOLDER = join(import.meta.dirname, "programs");

test.each(readdirSync(FOLDER))("%s", async (path) => {
  const text = readFileSync(join(FOLDER, path), "utf8");
  const result = await verifyBoogie(text, { infer: false }, path);
  expect(differences(expectationsIn(path, text), result)).toEqual([]);
  expect(result.methods.length).toBeGreaterThan(0);
});

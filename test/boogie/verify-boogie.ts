import { afterAll } from "vitest";
import { engineFor } from "../../src/workspace/engine.js";
import { Workspace } from "../../src/workspace/workspace.js";

const workspace = new Workspace(await engineFor({ jobs: 1, cache: false }));
afterAll(() => workspace.close());

/** All the tests of a file share one solver. */
export function verifyBoogie(text, options = {}, path = "test.bpl") {
  return workspace.verify([{ path, text }], options);
}

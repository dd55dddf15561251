import { Workspace } from "../../src/workspace/workspace.js";
import { sharedBackend } from "../shared-solver.js";

const workspace = new Workspace({ identity: "tests", solver: "embedded", start: async () => sharedBackend });

/** On the solver that the tests share. */
export function verifyBoogie(text, options = {}, path = "test.bpl") {
  return workspace.verify([{ path, text }], options);
}

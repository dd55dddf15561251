import { MemoryStore } from "../../src/cache/store.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { sharedBackend } from "../shared-solver.js";

/** Runs as separate processes would over one cache, but on the solver that the tests share. */
export function verifierOver(store = new MemoryStore(), identity = "test") {
  return async (inputs, options = {}) => {
    let startedSolver = false;
    const start = async () => {
      startedSolver = true;
      return sharedBackend;
    };
    const workspace = new Workspace({ identity, store: store ?? undefined, start });
    const given = typeof inputs === "string" ? [{ path: "A.java", text: inputs }] : inputs;
    const { profile, ...result } = await workspace.verify(given, { ...options, profile: true });
    const asked = profile.methods.filter(({ queries }) => queries > 0).map(({ signature }) => signature);
    const reused = profile.methods.reduce((sum, { reusedChecks }) => sum + reusedChecks, 0);
    return { result, startedSolver, asked: asked.sort(), reused };
  };
}

export const verifyCold = verifierOver(null);

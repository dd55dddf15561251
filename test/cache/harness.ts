import { afterAll } from "vitest";
import { MemoryStore } from "../../src/cache/store.js";
import { localBackend } from "../../src/prove/local-backend.js";
import { embeddedSolver } from "../../src/prove/z3-worker.js";
import { Workspace } from "../../src/workspace/workspace.js";

const backend = localBackend(embeddedSolver, 1);
afterAll(() => backend.close());

/** Runs as separate processes would over one cache, but on a solver that all the tests of a file share. */
export function verifierOver(store = new MemoryStore(), identity = "test") {
  return async (inputs, options = {}) => {
    let startedSolver = false;
    const start = async () => {
      startedSolver = true;
      return backend;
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

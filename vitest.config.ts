import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/**
 * The files in these folders run in processes that others have used, where the sources and the solver are loaded and
 * optimised already. So they undo what they change, and their helpers call no hook such as `afterAll` when imported.
 */
const SHARING =
  "boogie,cache,classpath,confirm,coq,doc,encode,events,explain,explore,fuzz,goals,houdini,infer,ivl,javac,jvm,library,match,navigate," +
  "programs,prove,report,rules,runtime,show,soundness,source,syntax,trials,types,workspace";
const sharing = [`test/{${SHARING}}/**/*.test.ts`, "test/*.test.ts"];

/** Trials against the JVM and other solvers, and tests that build or start much. `npm run test:slow` runs them. */
const SLOW = [
  "cache/edits",
  "confirm/labels",
  "editors/package",
  "explore/jvm/jvm",
  "javac/agreement",
  "library/conformance",
  "queue/processes",
  "solvers/native",
  "soundness/soundness",
  "trials/command",
].map((name) => `test/${name}.test.ts`);

export default defineConfig(({ mode }) => ({
  test: {
    // They run in the order of their names, so the short files of the second fill the other cores at the end.
    projects: [
      // A project does not inherit `--mode`, which `npm run test:library` sets.
      { extends: true, mode, test: { name: "common", include: sharing, exclude: SLOW, isolate: false } },
      { extends: true, test: { name: "isolated", include: ["test/**/*.test.ts"], exclude: [...sharing, ...SLOW] } },
      { extends: true, mode, test: { name: "slow", include: SLOW } },
    ],
    globalSetup: "test/scratch-setup.ts",
    // Vitest leaves one core free, which on two cores would halve the speed.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Tests leave the user's cache and queue alone, and do not lean on them.
    env: { ALMAGEST_CACHE: "off", ALMAGEST_QUEUE: "off" },
    // These only end a test that hangs. Proofs are limited by resource counts, which a busy machine does not change.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));

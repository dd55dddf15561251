import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Vitest leaves one core free, which on two cores would halve the speed.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Tests leave the user's cache and queue alone, and do not lean on them.
    env: { ALMAGEST_CACHE: "off", ALMAGEST_QUEUE: "off" },
    // These only end a test that hangs. Proofs are limited by resource counts, which a busy machine does not change.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Tests leave the user's cache and queue alone, and do not lean on them.
    env: { ALMAGEST_CACHE: "off", ALMAGEST_QUEUE: "off" },
    // These only end a test that hangs. Proofs are limited by resource counts, which a busy machine does not change.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});

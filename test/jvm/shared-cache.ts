import { join } from "node:path";
import { inject } from "vitest";

/** A cache that starts empty in each run of the tests. Without it, every compilation compiles `jvm/` again. */
export const sharedCache = join(inject("scratch"), "cache");

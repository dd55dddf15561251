import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { hasJdk } from "../../library/jdk.js";
import { jvmTranscripts, machineTranscript } from "./comparison.js";
import { languageProgram } from "./language-generator.js";
import { libraryProgram } from "./library-generator.js";

// EXPLORE_SEED and EXPLORE_PROGRAMS give a longer run, with that many programs from each generator.
const [first, count] = [Number(process.env.EXPLORE_SEED ?? 1), Number(process.env.EXPLORE_PROGRAMS ?? 2)];
const folder = join(import.meta.dirname, "programs");

const written = readdirSync(folder).map((file) => [
  file.replace(".java", ""),
  readFileSync(join(folder, file), "utf8"),
]);
const generated = Array.from({ length: count }, (_, index) => first + index).flatMap((seed) => [
  [`Language${seed}`, languageProgram(`Language${seed}`, seed)],
  [`Library${seed}`, libraryProgram(`Library${seed}`, seed)],
]);
const programs = [...written, ...generated];

describe.skipIf(!hasJdk && !process.env.CI)("the machine prints and throws what the JVM does (needs a JDK)", () => {
  let expected: Record<string, string[]>;
  beforeAll(() => {
    expected = jvmTranscripts(Object.fromEntries(programs));
  }, 0);
  test.each(programs)("%s", (name, text) => expect(machineTranscript(text)).toEqual(expected[name]));
});

// Each file under programs/ has a main, and what its run should show written beside the lines concerned:
//
//   //@ assert x > 0; // violates: Assert
//   //@ diverges x < 0; // unchecked: a diverges clause
//   // prints: a line of its output
//   // options: {"javaChecks": true, "proved": ["twice"]}
//
// Anything else must pass. A violation that happens twice is listed twice.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compileProgram } from "../../src/jvm/compile-program.js";
import { runJava } from "../../src/jvm/java.js";
import { findJdk } from "../../src/jvm/jdk.js";
import { instrument } from "../../src/runtime/instrument.js";
import { positionAt } from "../../src/source/source-file.js";
import { analyse } from "../../src/workspace/analysis.js";
import { sharedCache } from "../jvm/shared-cache.js";
import { hasJdk } from "../library/jdk.js";

const folder = join(import.meta.dirname, "programs");
const names = readdirSync(folder).map((file) => file.replace(".java", ""));
const textOf = (name) => readFileSync(join(folder, `${name}.java`), "utf8");
const mainOf = (name) => `of${name}.${name}`;

function marked(text, word) {
  const marker = new RegExp(`// ${word}: (.*)$`);
  return text
    .split("\n")
    .flatMap((line, i) => (marker.test(line) ? [{ line: i + 1, rest: marker.exec(line)[1] }] : []));
}

function instrumented(name) {
  const text = `package of${name}; ${textOf(name)}`;
  const { contracts, units, diagnostics } = analyse([{ path: `${name}.java`, text }]);
  expect(
    diagnostics
      .filter(({ severity }) => severity === "error")
      .map(({ message, span }) => `${name}:${positionAt(span.file, span.start).line} ${message}`),
  ).toEqual([]);
  const { proved = [], ...options } = JSON.parse(marked(text, "options")[0]?.rest ?? "{}");
  const methods = contracts.program.classes.flatMap((owner) => owner.methods);
  return instrument(contracts, units, {
    ...options,
    proved: new Set(methods.filter((each) => proved.includes(each.name))),
  });
}

describe.skipIf(!hasJdk && !process.env.CI)("programs under run-time checks (needs a JDK)", () => {
  const programs = new Map();
  const outputs = new Map();
  const out = mkdtempSync(join(tmpdir(), "almagest-"));
  afterAll(() => rmSync(out, { recursive: true }));

  beforeAll(async () => {
    for (const name of names) programs.set(name, instrumented(name));
    const jdk = await findJdk(process.env);
    const driver = {
      packageName: "",
      name: "Driver.java",
      text: readFileSync(join(import.meta.dirname, "Driver.java"), "utf8"),
    };
    const files = [...programs.values()].flatMap((each) => each.files);
    const { messages } = await compileProgram(jdk, { files }, { out, extraSources: [driver], cache: sharedCache });
    expect(
      messages
        .filter(({ severity }) => severity === "error")
        .map(({ place, text }) => `${place?.file.name}:${place?.line} ${text}`),
    ).toEqual([]);
    const { stdout } = await runJava(jdk, { classPath: [out], mainClass: "Driver", args: names.map(mainOf) });
    for (const part of stdout.split("@program ").slice(1)) {
      const [main, ...lines] = part.trimEnd().split(/\r?\n/);
      outputs.set(main, lines);
    }
  }, 120_000);

  test.each(names)("%s", (name) => {
    const text = textOf(name);
    const { files, diagnostics } = programs.get(name);
    const lines = outputs.get(mainOf(name));
    const violations = marked(text, "violates").flatMap(({ line, rest }) =>
      rest.split(", ").map((kind) => `@violates ${line} ${kind}`),
    );
    expect(lines.filter((line) => !line.startsWith("@"))).toEqual(marked(text, "prints").map(({ rest }) => rest));
    expect(lines.filter((line) => line.startsWith("@")).sort()).toEqual(violations.sort());
    expect(
      diagnostics.map(({ span, message }) => ({ line: positionAt(span.file, span.start).line, rest: message })),
    ).toEqual(marked(text, "unchecked").map(({ line, rest }) => ({ line, rest: expect.stringContaining(rest) })));
    expect(files[0].text.split("\n")).toHaveLength(text.split("\n").length);
  });
});

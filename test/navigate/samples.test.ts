import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { finished } from "../../src/common/steps.js";
import { textsAfter } from "../../src/navigate/rehearsal.js";
import { rename } from "../../src/navigate/rename.js";
import { analyse } from "../../src/workspace/analysis.js";
import { filesOf } from "./files.js";

const ROOT = join(import.meta.dirname, "../programs");
const SAMPLES = [
  "events/Subtyping.java",
  "events/Packages",
  "jml/Datagroups.java",
  "java/Records.java",
  "java/packages",
];
/** Each renaming checks its program several times. */
const RENAMED_PER_SAMPLE = 8;

function textsOf(sample: string) {
  if (sample.endsWith(".java")) return { [sample.replace(/.*\//, "")]: readFileSync(join(ROOT, sample), "utf8") };
  const names = readdirSync(join(ROOT, sample), { recursive: true }).map(String);
  return Object.fromEntries(
    names
      .filter((name) => /\.(java|jml)$/.test(name))
      .map((name) => [name, readFileSync(join(ROOT, sample, name), "utf8")]),
  );
}

test.each(SAMPLES)("every name in %s has a meaning, and renaming leaves a program that checks", (sample) => {
  const texts = textsOf(sample);
  const { code, folder } = filesOf(texts);
  const errorsAfter = (changed: Map<string, string>) =>
    analyse(
      Object.entries(texts).map(([name, text]) => ({ path: name, text: changed.get(join(folder, name)) ?? text })),
    ).diagnostics.filter(({ severity }) => severity === "error").length;
  const errors = errorsAfter(new Map());
  for (const path of Object.keys(texts).map((name) => join(folder, name))) {
    const survey = code.survey({ paths: [path] });
    const names = survey.namesIn(survey.unitAt(path));
    expect(names.filter(({ role }) => role === "unknown").map(({ text }) => text)).toEqual([]);
    const declared = names.filter(
      ({ role, text }) => role === "declaration" && !/^(equals|hashCode|toString)$/.test(text),
    );
    const step = Math.ceil((declared.length * Object.keys(texts).length) / RENAMED_PER_SAMPLE);
    for (const { span } of declared.filter((_, index) => index % step === 0)) {
      const changed = textsAfter(finished(rename(code, { path, offset: span.start }, "renamed")).edits);
      expect(changed.get(path)).toContain("renamed");
      expect(errorsAfter(changed)).toBe(errors);
    }
  }
});

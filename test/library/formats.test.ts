import { expect, test } from "vitest";
import { argumentsOfFormat } from "../../src/lower/values/formats.js";
import { hasJdk, runJava } from "./jdk.js";

const FLAG = ["", ..."-+0,# ("];
const PIECES = [["%"], FLAG, FLAG, FLAG, ["", "7", "1$"], ["", ".", ".0", ".2"], ["", ..."sbcdxXfegtn%"], ["", "%s"]];

test("a format gives the kinds of its arguments in order", () => {
  expect(argumentsOfFormat("%-8s %c: %,d%% of %.2f%n")).toEqual(["s", "c", "d", "f"]);
});

test.skipIf(!hasJdk)("the JDK accepts every format that is taken to be well formed", () => {
  const formats = new Set(PIECES.reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => start + end))));
  const lines = [...formats].flatMap((format) => {
    const kinds = argumentsOfFormat(format);
    return kinds ? `${format}\t${kinds.join("")}` : [];
  });
  expect(lines.length).toBeGreaterThan(200);
  expect(runJava("FormatRunner.java", [...lines, "%-d\td"].join("\n"))).toEqual(["%-d"]);
});

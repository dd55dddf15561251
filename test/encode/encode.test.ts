import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HEADER } from "../../src/encode/header.js";
import { analyse } from "../../src/workspace/analysis.js";
import { encodeProgram } from "../../src/workspace/encoding.js";
import type { Input } from "../../src/workspace/inputs.js";
import { analysed } from "../show/reprinting.js";
import { verifyQuickly } from "../verify-quickly.js";

const PROGRAMS = join(import.meta.dirname, "programs");
const PARTICLE = readFileSync(join(PROGRAMS, "Particle.java"), "utf8");

function encoded(...inputs: Input[]) {
  return encodeProgram(analysed(inputs));
}

function encodedText(text: string): string {
  return encoded({ path: "Main.java", text }).files[0].text;
}

/** Each method that is not verified, with the kinds of its failures. */
async function failuresIn(text: string): Promise<string[]> {
  const { problems, methods } = await verifyQuickly([{ path: "Main.java", text }]);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(methods.length).toBeGreaterThan(0);
  return methods
    .filter(({ verdict }) => verdict !== "verified")
    .map(({ signature, failures }) => `${signature} ${failures.map(({ kind }) => kind).join(" ")}`);
}

describe("the output is Java with JML", () => {
  test.each(readdirSync(PROGRAMS))("%s", (name) => {
    const { files } = encoded(join(PROGRAMS, name));
    const { contracts, diagnostics } = analyse(files);
    expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
    expect(contracts?.program.classes.filter(({ kind }) => kind === "event")).toEqual([]);
  });
});

describe("the published pipeline", () => {
  test("proves the particle example", async () => {
    expect(await failuresIn(encodedText(PARTICLE))).toEqual([]);
  });

  test.each([
    ["a body that moves back", "p.place() + 1", "-1", "Mover.MovingBody.execute() Postcondition"],
    ["a handler that misses zero", "moveTo(0)", "moveTo(1)", "Floor.Refining.execute() Postcondition"],
    [
      "a contract that promises too much",
      "ensures particle.place() >= 0",
      "ensures particle.place() > 0",
      "Moving.Assumes.execute() Postcondition",
    ],
    ["an announcer that starts below zero", "p.moveTo(1)", "p.moveTo(-5)", "Mover.nudge(Particle) Assert"],
    ["an announcer that ignores relies", "p.moveTo(1)", "p.moveTo(1000)", "Mover.nudge(Particle) Precondition"],
  ])("fails %s", async (_, right, wrong, failure) => {
    expect(await failuresIn(encodedText(PARTICLE.replace(right, wrong)))).toEqual([failure]);
  });

  test("tries every branch of a choice", async () => {
    const event = (middle: number) => `class Dial { int at; }
      void event Turned { Dial dial;
        assumes { either { dial.at = 1; } or { dial.at = ${middle}; } or { dial.at = 3; } }
        ensures dial.at > 0 }`;
    expect(await failuresIn(encodedText(event(2)))).toEqual([]);
    expect(await failuresIn(encodedText(event(0)))).toEqual(["Turned.Assumes.execute() Postcondition"]);
  });

  test("copies variables back, and gives results", async () => {
    const text = `int event Asked { ensures \\result > 0 }
      class Main {
        //@ ensures \\result > 0;
        int positive() { announce Asked() { return 1; } }
        void changes() { int n = 0; int r = announce Asked() { n = 1; return 1; }; /*@ assert n == 0; @*/ }
      }`;
    expect(await failuresIn(encodedText(text))).toEqual(["Main.changes() Assert"]);
  });

  test("checks a body that cannot leave its method", async () => {
    const text = (level: number) => `class Tank { int level; void stir() { } }
      void event Filled { Tank tank; ensures tank.level > 0 }
      class Main extends Tank {
        void fill() { announce Filled(this) { if (level > 0) return; super.level = ${level}; } }
      }`;
    expect(encodedText(text(1))).toContain("It stays in place, because it uses super.");
    expect(await failuresIn(encodedText(text(1)))).toEqual([]);
    expect(await failuresIn(encodedText(text(0)))).toEqual(["Main.fill() Postcondition"]);
  });

  test("proves a wrong program, as its header warns", async () => {
    const text = `class Lamp { boolean on; }
      void event Waited { }
      class Main { void wait(Lamp lamp) { lamp.on = true; announce Waited(); /*@ assert lamp.on; @*/ } }`;
    expect(await failuresIn(text)).toEqual(["Main.wait(Lamp) Assert"]);
    expect(await failuresIn(encodedText(text))).toEqual([]);
    expect(encodedText(text).startsWith(HEADER)).toBe(true);
  });
});

describe("the text", () => {
  test("of a file without Ptolemy is unchanged", () => {
    const text =
      "/** Doc. */\r\nclass Main { // note\r\n\t//@ requires true;\r\n\tvoid register(int x) { register(x); } }";
    expect(encodedText(text)).toBe(text);
  });

  test("keeps the code and comments around Ptolemy's, and those of a body", () => {
    const text = encodedText(PARTICLE);
    expect(text).toContain(PARTICLE.slice(0, PARTICLE.indexOf("void event")));
    expect(text).toContain("p.moveTo(p.place() + 1); // one step on");
    expect(text).toContain("private static final class MovingBody {");
    expect(text).toContain("if (Moving.choose()) {");
  });

  test("still calls a static method that an accessor would hide", () => {
    expect(encoded(join(PROGRAMS, "Names.java")).files[0].text).toContain("int spent = Names.limit()");
  });

  test("keeps its line endings", () => {
    expect(encodedText(PARTICLE.replaceAll("\n", "\r\n"))).not.toMatch(/[^\r]\n/);
  });

  test("of one package's files can be one file", () => {
    const whole = encoded(
      { path: "E.java", text: "package p;\nimport java.util.List;\npublic void event E { List<String> names; }" },
      {
        path: "M.java",
        text: "package p;\nimport java.util.List;\npublic class M { void m(List<String> l) { announce E(l); } }",
      },
    ).asOneFile();
    expect(whole?.match(/^(package|import) .*/gm)).toEqual(["package p;", "import java.util.List;"]);
  });

  test("of several packages stays in several files", () => {
    const { files, asOneFile } = encoded(join(PROGRAMS, "packages"));
    expect(asOneFile()).toBeUndefined();
    expect(files.map(({ path }) => path)).toEqual([
      join("shop", "Sold.java"),
      join("shop", "Stock.java"),
      join("till", "Till.java"),
    ]);
  });
});

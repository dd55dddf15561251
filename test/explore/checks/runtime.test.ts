// The programs of the run-time checks, on the step machine. It must report what the JVM does, and print the same.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { CodeBuilder } from "../../../src/explore/compile/code-builder.js";
import { Machine } from "../../../src/explore/machine/machine.js";
import { positionAt } from "../../../src/source/source-file.js";
import { closedProgram } from "../../../src/workspace/exploring/closed-program.js";

/** With the differences that are meant. */
const PROGRAMS = {
  Arithmetic: {},
  Classes: {},
  // An undefined precondition is a false one too, `skiprac` is not for `explore`, a kind is that of `verify`, and
  // `System.getProperty` is refused.
  Contracts: {
    onlyHere: [
      "65 Precondition",
      "71 Precondition",
      "53 Assert",
      "73 UndefinedCalledMethodPrecondition",
      "79 unchecked",
    ],
    onlyOnJvm: ["73 UndefinedPrecondition", "79 PossiblyNullAssignment"],
  },
  Earlier: {},
  // A handler's failure is placed at the handler.
  EventContracts: { onlyHere: ["20 Postcondition"], onlyOnJvm: ["41 Postcondition"] },
  Events: {},
  Frames: {},
  Guards: { onlyOnJvm: ["22 unchecked"] },
  Hints: { onlyOnJvm: ["4 unchecked"] },
  Loops: {},
  Quantifiers: {
    onlyHere: ["44 UndefinedCalledMethodPrecondition"],
    onlyOnJvm: ["44 UndefinedPrecondition", "13 unchecked", "46 unchecked", "47 unchecked"],
  },
  Unspecified: {},
};

afterEach(() => vi.restoreAllMocks());

/** Runs the program to its end. As on the JVM, a failure is noted and the run goes on. */
function tolerantRun(name, text) {
  const { emit } = CodeBuilder.prototype;
  vi.spyOn(CodeBuilder.prototype, "emit").mockImplementation(function (instruction) {
    const { op, condition, span, violation = { kind: "Assume" } } = instruction;
    if (op !== "assert" && op !== "assume") return emit.call(this, instruction);
    const native = { kind: "native", run: (machine, [holds]) => (holds ? undefined : machine.fail(violation)) };
    emit.call(this, { op: "native", native, values: condition === undefined ? [] : [condition], span });
  });
  const { program } = closedProgram([{ path: `${name}.java`, text }], {});
  const machine = new Machine(program, { escape: false, locks: false, spuriousWakeups: false });
  machine.natives.fail = (violation) => machine.omit({ ...violation, message: violation.kind });
  let output = "";
  const ignore = () => {};
  machine.observer = { started: ignore, event: ignore, access: ignore, print: (part) => (output += part) };
  while (machine.world.threads.length > 0 && machine.take(0, () => 0, 1).outcome === "moved");
  const findings = [...machine.omissions.values()].map(({ kind, span }) => ({
    kind,
    line: positionAt(span.file, span.start).line,
  }));
  return {
    failures: findings.filter(({ kind }) => kind).map(({ line, kind }) => `${line} ${kind}`),
    unchecked: findings.filter(({ kind }) => !kind).map(({ line }) => `${line} unchecked`),
    output,
  };
}

function marked(text, word) {
  const marker = new RegExp(`// ${word}: (.*)$`);
  return text.split("\n").flatMap((line, i) => (marker.test(line) ? [[i + 1, marker.exec(line)[1]]] : []));
}

test.each(Object.keys(PROGRAMS))("%s", (name) => {
  const text = readFileSync(join(import.meta.dirname, "../../runtime/programs", `${name}.java`), "utf8");
  const { failures, unchecked, output } = tolerantRun(name, text);
  const here = new Set([...failures, ...unchecked]);
  const onJvm = new Set([
    ...marked(text, "violates").flatMap(([line, kinds]) => kinds.split(", ").map((kind) => `${line} ${kind}`)),
    ...marked(text, "unchecked").map(([line]) => `${line} unchecked`),
  ]);
  const { onlyHere = [], onlyOnJvm = [] } = PROGRAMS[name];
  expect({
    onlyHere: [...here].filter((each) => !onJvm.has(each)),
    onlyOnJvm: [...onJvm].filter((each) => !here.has(each)),
    output,
  }).toEqual({
    onlyHere,
    onlyOnJvm,
    output: marked(text, "prints")
      .map(([, line]) => `${line}\n`)
      .join(""),
  });
});

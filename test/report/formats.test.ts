import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import schema from "../../schema/report.schema.json" with { type: "json" };
import { check, verify } from "../../src/index.js";
import { formatJson } from "../../src/report/json-format.js";
import { formatJunit } from "../../src/report/junit-format.js";
import { formatSarif } from "../../src/report/sarif-format.js";
import { BOUNDED, HOSTILE, SPITEFUL, TRACED } from "./rich-samples.js";
import { ERROR, failed, resultOf, undecided, VERIFIED, WARNING } from "./samples.js";

const PROGRAM = String.raw`
class Größe {
  //@ requires a.length > 0;
  //@ ensures \result >= 0 && \result < 10;
  int π(int[] a, String assert_) {
    //@ assume a[0] != 3;
    if (assert_.equals("|) (assert false) ; \" \\ \033[2J")) return 1;
    return Math.abs(a[0]);
  }
}`;
const proved = await verify([{ path: "my folder/Größe #1.java", text: PROGRAM }], { jobs: 1 });
const SPLIT = String.raw`class S {
  //@ ensures \result > 0;
  int m(int x, int y) {
    int q = x % y; //@ nowarn;
    //@ split
    if (x > 0) return x; else return 0;
  }
  void spin(int n) { for (int i = 0; i < n; i++) { } }
}`;
const strict = await verify([{ path: "S.java", text: SPLIT }], { jobs: 1, strict: true });
const unrolled = await verify([{ path: "S.java", text: SPLIT }], { jobs: 1, unroll: 1 });
const rejected = await check([{ path: "A.java", text: "class A { int m() { return y; } }" }]);
const MIXED = resultOf([VERIFIED, failed(TRACED), undecided("budget", "too hard"), BOUNDED], [WARNING]);
const RESULTS = Object.entries({ proved, strict, unrolled, rejected, MIXED, SPITEFUL, empty: resultOf([]) });

function errorsAgainst(ajv, definition, text) {
  const validate = ajv.compile(definition);
  return validate(JSON.parse(text)) ? [] : validate.errors;
}

describe("JSON", () => {
  // The published schema allows further fields. This copy does not, so that none goes undescribed.
  const closed = JSON.parse(JSON.stringify(schema), (_, node) => {
    if (node.examples) return { enum: node.examples };
    return node.properties ? { ...node, additionalProperties: false } : node;
  });

  test.each(RESULTS)("the schema describes all of %s", (_, result) => {
    expect(errorsAgainst(new Ajv(), closed, formatJson(result))).toEqual([]);
  });

  test("the samples use the optional fields", () => {
    for (const field of ["refused", "splits", "split", "boundedBy", "trace", "suppression"])
      expect(formatJson(strict) + formatJson(unrolled)).toContain(`"${field}"`);
  });

  test("the schema takes a new field, but not another version or verdict", () => {
    const errors = (change) => errorsAgainst(new Ajv(), schema, formatJson({ ...MIXED, ...change }));
    expect(errors({ later: 1 })).toEqual([]);
    expect(errors({ schemaVersion: 2 })).not.toEqual([]);
    expect(errors({ methods: [{ ...VERIFIED, verdict: "fine" }] })).not.toEqual([]);
  });

  test("names and strings reach the solver as data", () => {
    const method = proved.methods.find(({ name }) => name === "π");
    expect([method.failures.map(({ kind }) => kind), method.undecided]).toEqual([["Postcondition"], []]);
  });
});

describe("SARIF", () => {
  const home = createRequire(import.meta.url).resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const standard = JSON.parse(readFileSync(home, "utf8"));
  const ajv = addFormats(new Ajv04({ strict: false, unicodeRegExp: false }));
  const resultsOf = (result, root = process.cwd()) => JSON.parse(formatSarif(result, root)).runs[0].results;

  test.each(RESULTS)("%s is valid", (_, result) => {
    expect(errorsAgainst(ajv, standard, formatSarif(result, process.cwd()))).toEqual([]);
  });

  test("has a result for all but a verified method", () => {
    expect(resultsOf(MIXED).map(({ ruleId, level }) => `${level} ${ruleId}`)).toEqual([
      "warning SourceWarning",
      "error Postcondition",
      "warning OutOfBudget",
      "warning Bounded",
    ]);
  });

  test("gives a trace as a code flow", () => {
    const { locations } = resultsOf(MIXED)[1].codeFlows[0].threadFlows[0];
    expect(locations.map(({ location }) => location.physicalLocation.region.startLine)).toEqual([3, 4, 2]);
    expect(locations[0]).toMatchObject({
      location: { message: { text: "on entry: x = -1" } },
      state: { x: { text: "-1" } },
    });
  });

  test("names files by URI: relative inside the root, and absolute outside", () => {
    const artifact = (result, root) => resultsOf(result, root).at(-1).locations[0].physicalLocation.artifactLocation;
    expect(artifact(proved)).toEqual({ uri: "my%20folder/Gr%C3%B6%C3%9Fe%20%231.java", uriBaseId: "SRCROOT" });
    const outside = resultOf([], [{ ...ERROR, location: { ...ERROR.location, path: join("..", "A.java") } }]);
    expect(artifact(outside)).toEqual({ uri: expect.stringMatching(/^file:.*\/A\.java$/) });
  });

  test("text makes no link or placeholder", () => {
    const [{ message }] = resultsOf(resultOf([], [{ ...ERROR, message: "[a](b) {0}" }]));
    expect(message.text).toBe("\\[a\\](b) {{0}}");
  });

  test("a fingerprint survives a move, and tells twins apart", () => {
    const moved = { ...ERROR, location: { ...ERROR.location, line: 9, endLine: 9 } };
    const prints = (...problems) => resultsOf(resultOf([], problems)).map((each) => each.partialFingerprints);
    expect(prints(moved)).toEqual(prints(ERROR));
    expect(prints(ERROR, moved)[1]).not.toEqual(prints(ERROR)[0]);
  });
});

describe("JUnit", () => {
  /** Throws unless the XML is well formed. */
  function elementsOf(result) {
    const elements = [];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name, attributes }) => elements.push({ ...attributes, tag: name, text: "" }));
    parser.on("text", (text) => {
      if (elements.length > 0) elements.at(-1).text += text;
    });
    parser.write(formatJunit(result)).close();
    return elements;
  }

  test("only a verified method passes", () => {
    const elements = elementsOf(MIXED);
    expect(elements[0]).toMatchObject({ tests: "5", failures: "1", errors: "2" });
    expect(elements.flatMap(({ tag, type }) => (type ? `${tag} ${type}` : []))).toEqual([
      "failure Postcondition",
      "error OutOfBudget",
      "error Bounded",
    ]);
    expect(elements.find(({ tag }) => tag === "failure").text).toContain("x = -1");
    expect(elements).toContainEqual(expect.objectContaining({ classname: "Abs", name: "abs(int)", line: "3" }));
  });

  test("an error in the source is a test in error, and a clean check is one that passes", () => {
    expect(elementsOf(rejected)[0]).toMatchObject({ tests: "1", errors: "1" });
    expect(elementsOf({ ok: true, problems: [] })[0]).toMatchObject({ tests: "1", errors: "0", failures: "0" });
  });

  test("text stays text", () => {
    const elements = elementsOf(SPITEFUL);
    expect(elements.map(({ tag }) => tag)).toEqual(["testsuites", "testsuite", "testcase", "failure"]);
    expect(elements[3].message).toBe(HOSTILE.replace("\x1b\0\ud800\uffff", "\\u001b\\u0000\\ud800\\uffff"));
  });
});

import { basename } from "node:path";
import { expect, test, vi } from "vitest";
import { finished } from "../../src/common/steps.js";
import { hoverAt } from "../../src/navigate/hover.js";
import { mayMention } from "../../src/navigate/mentions.js";
import { implementationsAt, referencesAt } from "../../src/navigate/references.js";
import { filesOf } from "./files.js";

const CHAIN = {
  "A.java": "class A { int use(B b) { return b.size(); } }",
  "B.java":
    "class B { /*@ ensures \\result == C.LIMIT; ensures nonsense; @*/ int size() { return new D().resize(); } }",
  "C.java": "class C { static int LIMIT; }",
  "D.java": "class D { int resize() { return 0; } }",
};

const namesOf = (units) => units.map(({ file }) => basename(file.path));

test("a hover checks only its own file, and reads the contract that it shows", () => {
  const { code, at } = filesOf(CHAIN);
  const hover = hoverAt(code, at("b.|size"));
  expect(hover.code).toContain("\\result == C.LIMIT");
  expect(hover.remark).toContain("errors");
  const { units, consulted } = code.survey({ paths: [at("use").path] }).checked;
  expect([namesOf(units), namesOf(consulted)]).toEqual([["A.java"], ["B.java"]]);
});

test("a search checks only the files that have the name", () => {
  const { code, at, places } = filesOf(CHAIN);
  const surveys = vi.spyOn(code, "surveyInSteps");
  expect(places(finished(referencesAt(code, at("b.|size"))).map(({ span }) => span))).toEqual(["A.java:1", "B.java:1"]);
  const checked = surveys.mock.calls.map(([request]) => namesOf(code.survey(request).checked.units));
  expect(checked).toEqual([["A.java", "B.java"]]);
});

test("heirs are found through classes that do not name their ancestor", () => {
  const { code, at, places } = filesOf({
    "A.java": "interface A {}",
    "B.java": "class B implements A {}",
    "C.java": "class C extends B {}",
    "D.java": "class D { Object o = new C() {}; }",
  });
  expect(places(finished(implementationsAt(code, at("interface |A"))))).toEqual(["B.java:1", "C.java:1", "D.java:1"]);
});

test("register is Ptolemy's when only a body in another file leads to an event", () => {
  const { code, at } = filesOf({
    "A.java": "class A { A(B b) { register(b); } }",
    "B.java": "class B { void m() { announce E() {} } }",
    "E.java": "void event E {}",
  });
  expect(code.survey({ paths: [at("register").path] }).checked.errors).toEqual([]);
});

test.each([
  ["a.size()", true],
  ["si\\u007ae", true],
  ["\\uu0020size", true],
  ["si\u200bze si\u0001ze", true],
  ["resize size2 sizes '\\u0041'", false],
])("whether %j may have the name size: %s", (text, expected) => expect(mayMention(text, "size")).toBe(expected));

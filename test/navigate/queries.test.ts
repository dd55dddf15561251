import { expect, test } from "vitest";
import { finished } from "../../src/common/steps.js";
import { highlightsIn } from "../../src/navigate/highlights.js";
import { hoverAt } from "../../src/navigate/hover.js";
import { outlineOf } from "../../src/navigate/outline.js";
import { definitionsAt, implementationsAt, referencesAt } from "../../src/navigate/references.js";
import { textOf } from "../../src/source/source-file.js";
import { filesOf } from "./files.js";

const TEXTS = {
  "Shape.java": `interface Shape {
    //@ public instance model int size;
    //@ public invariant size >= 0;
    //@ requires by > 0; assignable size; ensures size == \\old(size) + by;
    void grow(int by);
  }`,
  "Square.java": `class Square implements Shape {
    int side; //@ in size;
    //@ represents size = side;
    Square() { this(1); }
    Square(int side) { this.side = Math.abs(side); }
    //@ also requires n == 0; assignable \\nothing;
    public void grow(int n) { announce Grown(this) { side += n; } }
  }`,
  "Tiny.java": "class Tiny extends Square {\n public void grow(int k) {}\n Shape other = new Square(2); }",
  "Changed.java": "void event Changed {\n  Shape shape;\n  requires shape != null\n}",
  "Grown.java": "void event Grown extends Changed {}",
  "Log.java": `class Log {
    when Changed do any;
    when Grown do grown;
    void any(Changed next) { next.invoke(); }
    void grown(Grown next) { next.shape.grow(1); }
    void unbound(Grown next) {}
  }`,
  "Audit.java": "class Audit extends Log {\n void any(Changed next) { invoke(next); } }",
};

test.each([
  ["in |size", ["Shape.java:2"]],
  ["requires |n ==", ["Square.java:7"]],
  ["ann|ounce", ["Grown.java:1"]],
  ["announce Grown|", ["Grown.java:1"]],
  ["do |any", ["Log.java:4"]],
  ["next.|shape", ["Changed.java:2"]],
  ["new |Square(2)", ["Square.java:5"]],
  ["|this(1)", ["Square.java:5"]],
  ["next.|invoke", []],
])("the definition at %s", (at, expected) => {
  const files = filesOf(TEXTS);
  expect(files.places(definitionsAt(files.code, files.at(at)))).toEqual(expected);
});

test("a library's method is defined by its contract", () => {
  const files = filesOf(TEXTS);
  const [span] = definitionsAt(files.code, files.at("Math.|abs"));
  expect([span.file.path.replace(/.*[\\/]/, ""), textOf(span)]).toEqual(["Math.jml", "abs"]);
});

test.each([
  ["|announce", ["Audit.java:2", "Log.java:4", "Log.java:5"]],
  ["event |Changed", ["Audit.java:2", "Log.java:4"]],
  ["void |grow(int by", ["Square.java:7", "Tiny.java:2"]],
  ["void |grow(int k", []],
  ["interface |Shape", ["Square.java:1", "Tiny.java:1"]],
])("the implementations at %s", (at, expected) => {
  const files = filesOf(TEXTS);
  expect(files.places(finished(implementationsAt(files.code, files.at(at))))).toEqual(expected);
});

test.each([
  ["model int |size", [2, 3, 4, 4, 4].map((line) => `Shape.java:${line}`).concat("Square.java:2", "Square.java:3")],
  ["void |grow(int n", ["Log.java:5", "Shape.java:5", "Square.java:7", "Tiny.java:2"]],
  ["|Square(int", ["Square.java:4", "Square.java:5", "Tiny.java:3"]],
  ["Square(int |side", ["Square.java:5", "Square.java:5"]],
])("the references at %s", (at, expected) => {
  const files = filesOf(TEXTS);
  expect(files.places(finished(referencesAt(files.code, files.at(at))).map(({ span }) => span))).toEqual(expected);
});

test.each([
  ["void |grow(int n", ["requires n == 0;", "// from Shape.grow(int), Shape.java:4", "requires n > 0;"]],
  ["Math.|abs", ["in the library", "\\result"]],
  ["|announce", ["event Grown extends Changed", "requires shape != null"]],
  ["void |any(Changed next) { next", ["contract of its event", "requires shape != null"]],
  ["class |Square", ["class Square", "// from Shape", "//@ invariant size >= 0;"]],
  ["int |side;", ["int Square.side", "//@ in size;"]],
  ["requires |shape", ["non_null Shape shape"]],
])("the hover at %s", (at, parts) => {
  const files = filesOf(TEXTS);
  const { code } = hoverAt(files.code, files.at(at));
  for (const part of parts) expect(code).toContain(part);
});

test("a contract that has an error is shown with a warning", () => {
  const files = filesOf({
    "A.java": "class A { /*@ requires x > 0; ensures missing; ensures x +; @*/ void m(int x) { m(1, } }",
  });
  const { code, remark } = hoverAt(files.code, files.at("void |m"));
  expect(code).toContain("requires x > 0;");
  expect(remark).toBe("Clauses that have errors may be missing.");
});

test("words are told from names that are spelled like them", () => {
  const text =
    "class A { /*@ ghost int pure; @*/ /*@ requires pure > 1; pure @*/ void when(int event) {} void event E {} }";
  const files = filesOf({ "A.java": text });
  const { path } = files.at("class");
  const shown = highlightsIn(files.code.survey({ paths: [path] }), path)
    .filter(({ category }) => category !== "operator")
    .map(({ span, category, traits }) => [textOf(span), category, ...traits].join(" "));
  expect(shown).toEqual([
    ...["A class declaration", "ghost keyword", "int keyword", "pure property declaration specification"],
    ...["requires keyword", "pure property specification", "1 number", "pure keyword"],
    ...["when method declaration", "event parameter declaration", "event keyword", "E event declaration static"],
  ]);
});

test("the outline has what JML and Ptolemy declare, and survives an error", () => {
  const files = filesOf({
    "A.java":
      "class A { int a[]; /*@ ghost int g; invariant g > 0; @*/ void event E { int n; } when E do h; void h(E e) { 1 + } int }",
  });
  const { path } = files.at("class");
  const [{ children }] = outlineOf(files.code.survey({ paths: [path] }).unitAt(path));
  expect(children.map(({ kind, name, detail }) => [kind, name, detail])).toEqual([
    ["field", "a", "int[]"],
    ["field", "g", "ghost int"],
    ["clause", "invariant g > 0", undefined],
    ["event", "E", "void"],
    ["clause", "when E do h", undefined],
    ["method", "h", "(E)"],
  ]);
});

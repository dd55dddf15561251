import { expect, test } from "vitest";
import { completionAt } from "../../src/navigate/completion.js";
import { filesOf } from "./files.js";

const OTHERS = {
  "Box.java": `class Box {
    private int secret; private /*@ spec_public @*/ int shown; static int made;
    //@ ghost int weight;
    /*@ pure @*/ int size() { return 0; }
  }`,
  "Far.java": "void event Far { Box box; }",
};

/** `member` is put into a class that is otherwise right. */
function proposed(member: string, header = "") {
  const text = `${header}\nclass A {\n  int field; enum Mode { ON, OFF } void event Near { int amount; }\n  ${member}\n  void last(int later) {}\n}`;
  const files = filesOf({ "A.java": text.replace("|", ""), ...OTHERS });
  return completionAt(files.code, files.at(text, "A.java")).proposals.map(({ name }) => name);
}

test.each([
  ["void m(Box b) { b.|\n field = 1; }", "size made", "secret shown weight field"],
  ["void m(Box b) { Box.| }", "made class", "size"],
  ["void m(Box b) { if (field > 0 && (b.si|\n }", "size", "field"],
  ["void m(Box b) { int early; | int late; }", "b early field last Box String while", "late later signals"],
  ["static void m(int p) { int x = |; }", "p", "field last"],
  ["void m(int[] a) { for (int i = 0; i < a.|\n }", "length", "a"],
  ["void m(java.util.List<Box> l) { l.forEach(b -> b.|); }", "size", "add"],
  ["void m() { java.util.|\n }", "List function", "field"],
  ["void m() { Object o = new |\n }", "Box Object", "field while"],
  ["void m(Mode x) { switch (x) { case |\n } }", "ON OFF", "field values"],
  ["void m() { java.util.function.ToIntFunction<Box> f = Box::|; }", "size", "made"],
  ["//@ requires b.|\n void m(Box b) {}", "size shown weight", "secret"],
  ["//@ ensures \\result.|\n Box m() { return null; }", "size weight", "field"],
  ["//@ ensures (\\forall int i; 0 <= i; \\old(a[|\n void m(int[] a) {}", "i a field \\result", "later while"],
  ["//@ ensures (\\forall int i; i < |\n void m(int[] a) {}", "i a", "later"],
  ["//@ ensures a > 0 ? |\n void m(int a) {}", "a field", "later"],
  ["/*@ requires true;\n  @ assignable |\n  @*/ void m(Box b) {}", "b field \\nothing", "later"],
  ["//@ ensures \\re|\n int m() { return 0; }", "\\result \\old", "field"],
  ["//@ ens|\n void m() {}", "ensures pure invariant", "while"],
  ["//@ invariant in|\n", "field", "ensures"],
  ["//@ model int size; represents |\n", "size", "later"],
  ["void m() { /*@ ghost int g; @*/ int x = |; }", "field", "g"],
  ["void m() { for (int i = 0;;) { //@ ghost int g;\n //@ assert |\n } }", "i g", "later"],
  ["void m() { announce |\n }", "Near Far", "Box field"],
  ["when |", "Near Far", "Box"],
  ["void h(Near n) {} when Near do |", "h", "last field"],
  ["void h(Near n) { n.|\n }", "amount invoke", "field"],
  ["void h(Near n) { int x = |; }", "amount n", "later"],
  ["void event E { Box box; requires box.|\n }", "size weight", "field"],
  ["void event E { Box box; assumes { next.| } }", "box invoke", "field"],
])("%j proposes %s", (member, wanted, unwanted) => {
  const names = proposed(member);
  expect(wanted.split(" ").filter((name) => !names.includes(name))).toEqual([]);
  expect(unwanted.split(" ").filter((name) => names.includes(name))).toEqual([]);
});

test("imports are completed, and what they bring is proposed", () => {
  expect(proposed("", "import java.util.|")).toContain("ArrayList");
  expect(proposed("", "import static java.lang.Math.|")).toContain("abs");
  const names = proposed("int x = |;", "import java.util.*; import static java.lang.Math.max;");
  expect(names).toEqual(expect.arrayContaining(["HashMap", "max"]));
});

test("the nearest comes first, and hides a field of its name", () => {
  expect(proposed("void m(int p) { long field; p = |; }").filter((name) => /^(p|field|m)$/.test(name))).toEqual([
    "field",
    "p",
    "m",
  ]);
});

test.each(["// a |", 'String s = "a.|";', "int x = 1|;", "double d = 1.|;"])("nothing is proposed in %s", (member) => {
  expect(proposed(member)).toEqual([]);
});

test("a file that stops short is completed", () => {
  const files = filesOf({ "A.java": "class A { void m(String s) { if (true) { s." });
  expect(completionAt(files.code, files.at("s.|")).proposals.map(({ name }) => name)).toContain("isEmpty");
});

test.each([
  [
    "of a source",
    {
      "Box.java": OTHERS["Box.java"],
      "A.java": "class A { void m(Box b) {} }",
      "A.jml": "class A { /*@ requires b.; @*/ void m(Box b); }",
    },
    "weight",
  ],
  [
    "of a library",
    {
      "Objects.jml":
        "package java.util; public final class Objects { /*@ requires b.; @*/ public static boolean isNull(Object b); }",
    },
    "hashCode",
  ],
])("the .jml file %s is completed", (_, texts, wanted) => {
  const files = filesOf(texts);
  expect(completionAt(files.code, files.at("requires b.|")).proposals.map(({ name }) => name)).toContain(wanted);
});

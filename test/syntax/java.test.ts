import { describe, expect, it } from "vitest";
import { expressionOf, membersOf, outline, reported, statementsOf } from "./harness.js";

describe("Java", () => {
  it.each([
    ["a - b - c * d", "(- (- a b) (* c d))"],
    ["a >> b >>> c >= d", "(>= (>>> (>> a b) c) d)"],
    ["a >>>= b = c", "(assign >>> a (assign b c))"],
    ["a < b < c", "(< (< a b) c)"],
    ["a ? b : c ? d : e", "(conditional a b (conditional c d e))"],
    ["(a) - b", "(- (parenthesized a) b)"],
    ["(int) - b", "(cast int (- b))"],
    ["(A & B) x -> y", "(cast (intersection A B) (lambda (variable (var) x) y))"],
    ["(List<T>[]) a", "(cast (array (named List T)) a)"],
    ["f(a < b, c > d)", "(call f (< a b) (> c d))"],
    ["List<T>::size", "(methodReference (type (named List T)) size)"],
    ["a.<T>f().b[0]++", "(increment ++ (element (select (call a T f) b) 0))"],
    ["p.C.super.f()", "(call (super (named p C)) f)"],
    ["int[].class", "(classLiteral (array int))"],
    ["new int[n][]", "(newArray (array (array int)) n)"],
    ["o instanceof P(int x, _) && x", "(&& (instanceof o P (record P (binding int x) (binding (var) _))) x)"],
    ["switch (x) { case A -> y -> 1; }", "(switch x A isArrow (yield (lambda (variable (var) y) 1)))"],
    ["switch (x) { case B b when ok -> 1; }", "(switch x (binding B b) ok isArrow (yield 1))"],
  ])("reads %s", (text, tree) => {
    expect(outline(expressionOf(text))).toBe(tree);
  });

  it.each([
    ["Map<K, List<V>> a, b[];", "declare"],
    ["i[j] = 1;", "expression"],
    ["yield = 1;", "expression"],
    ["record = 1;", "expression"],
    ["\nrecord R(int x) {}", "localClass"],
    ["for (var x : xs) ;", "forEach"],
    ["try (a; var b = c;) {}", "try"],
  ])("tells what kind of statement %s is", (text, kind) => {
    expect(statementsOf(text).map((each) => each.kind)).toEqual([kind]);
  });

  it("gives an else to the nearest if", () => {
    expect(outline(statementsOf("if (a) if (b) f(); else g();"))).toBe(
      "(if a (if b (expression (call f)) (expression (call g))))",
    );
  });

  it("reads the members of every kind of class", () => {
    const members = membersOf(`
      sealed interface S permits A {}
      non-sealed class A implements S { A() { this(1); } <X> A(T T.this, X... xs) { o.<X>super(); } }
      enum E { @Old ONE(1) { }, TWO, ; static {} }
      record R<X>(X x) { R {} }
      @interface N { int[] value() default { 1, }; }`);
    expect(members.map((each) => each.kind === "class" && each.form)).toEqual([
      "interface",
      "class",
      "enum",
      "record",
      "annotation",
    ]);
  });

  it("reads a module", () => {
    const text = "import a.B; @Old open module a.b { requires static transitive c; provides B with C, D; }";
    expect(reported(text)).toEqual([]);
  });

  it.each([
    ["void m() { a + b; }", "not a statement"],
    ["void m() { if (a) int x; }", "variable declaration not allowed here"],
    ["T() { f(); super(); }", "call to super must be first statement in constructor"],
    ["m() {}", "invalid method declaration; return type required"],
    ["public private int x;", "illegal combination of modifiers: public and private"],
    ["abstract int x;", "modifier abstract not allowed here"],
    ["void m(int... a, int b) {}", "varargs parameter must be the last parameter"],
    ["void m() { switch (a) { case 1 -> f(); case 2: } }", "different case kinds used in the switch"],
    ["boolean b = p ==> q;", "==> can only be used in a specification"],
    ["int m() { return \\result; }", "\\result can only be used in a specification"],
  ])("rejects %s", (text, message) => {
    expect(reported(`class T { ${text} }`)).toEqual([`1: ${message}`]);
  });
});

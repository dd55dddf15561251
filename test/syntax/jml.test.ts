import { describe, expect, it } from "vitest";
import { expressionOf, membersOf, methodOf, outline, reported, statementsOf } from "./harness.js";

const specOf = (text: string): string => outline(methodOf(`/*@ ${text} @*/ void m() {}`).spec);

describe("JML", () => {
  it.each([
    ["a ==> b ==> c <==> d", "(<==> (==> a (==> b c)) d)"],
    ["a <== b <== c || d", "(<== (<== a b) (|| c d))"],
    ["0 <= i < j <= n", "(&& (&& (<= 0 i) (< i j)) (<= j n))"],
    ["a < b == c", "(== (< a b) c)"],
    ["a<-1", "(< a -1)"],
    ["\\forall int i; r; p", "(quantified forall (variable int i) r p)"],
    ["\\exists int i;; p", "(quantified exists (variable int i) p)"],
    ["\\let int a = 1; a > 0", "(let (variable int a 1) (> a 0))"],
    ["\\pre(x) == \\old(x, L)", "(== (old x Pre) (old x L))"],
    ["(\\bigint) x", "(cast bigint x)"],
    ["\\typeof(x) <:= \\type(T)", "(<: (builtin typeof x) (typeLiteral T))"],
    ["\\reach(x)", "(builtin reach x)"],
    ["\\space(x)", "(unsupported \\space)"],
    ["pure && model.instance", "(&& pure (select model instance))"],
  ])("reads %s", (text, tree) => {
    expect(outline(expressionOf(text, "jml"))).toBe(tree);
  });

  it.each([
    ["pre a; post b; modifies \\nothing;", "lightweight (requires a) (ensures b) (assignable)"],
    ["also public normal_behaviour ensures_redundantly a;", "startsWithAlso normal public (ensures a)"],
    ["requires a; pure ensures b;", "lightweight (requires a) (ensures b)"],
    ["requires a; {| ensures b; also ensures c; |}", "lightweight (requires a) (nested (ensures b) (ensures c))"],
    ["signals (E); signals_only \\nothing;", "lightweight (signals E true) (signals_only)"],
    ["diverges \\not_specified;", "lightweight (diverges false)"],
    ["callable f;", "lightweight (callable f)"],
    [
      "assigns a[*], a[0..n], o.*, a[i].f;",
      "lightweight (assignable (elements a) (elements a 0 n) (allFields o) (variable (select (element a i) f)))",
    ],
    [
      "requires \\forall int i; p; ensures \\forall int i; pre[i]; check(i);",
      "lightweight (requires (quantified forall (variable int i) p)) " +
        "(ensures (quantified forall (variable int i) (element pre i) (call check i)))",
    ],
    [
      "public model_program { normal_behavior ensures a; f(); }",
      "public (block (specification jml normal (ensures a) lacksKeyword) (expression (call f)))",
    ],
  ])("reads the specification %s", (text, tree) => {
    expect(specOf(text)).toBe(tree);
  });

  it("joins comments, and drops their margins and nested comments", () => {
    const method = methodOf("//@ requires a && // why\n//@@ b;\n/*@ ensures\n  @ c;\n  @@*/ void m() {}");
    expect(outline(method.spec)).toBe("lightweight (requires (&& a b)) (ensures c)");
  });

  it.each([
    ["+ESC", undefined, 1],
    ["+RAC", undefined, 0],
    ["+RAC", ["RAC"], 1],
    ["-ESC", undefined, 0],
    ["+A+OPENJML-B", [], 1],
    ["+A-B", ["A", "B"], 0],
  ])("under //%s@ with the keys %j there are %i cases", (condition, keys, count) => {
    expect(methodOf(`//${condition}@ requires a;\nvoid m() {}`, { keys }).spec.cases).toHaveLength(count);
  });

  it("reads declarations and clauses among the members", () => {
    const members = membersOf(`
      //@ public model int size; represents size <- n;
      private /*@ spec_public @*/ int n; //@ in size;
      public /*@ private invariant n > 0; function @*/ int f() {}
      //@ model class M { int x; }`);
    expect(members.map(outline)).toEqual([
      "(field (variable public model int size))",
      "(represents size n)",
      "(field (variable private spec_public int n))",
      "(in n size)",
      "(invariant private (> n 0))",
      "(method public no_state int f (block))",
      "(class class model M (field (variable ghost int x)))",
    ]);
  });

  it.each([
    ["if (a) /*@ assert b; @*/ f(); g();", "(if a (block (assert b) (expression (call f)))) (expression (call g))"],
    ["/*@ int g = 0; g++; @*/", "(declare (variable ghost int g 0)) (set (increment ++ g))"],
    ["/*@ nullable @*/ T t;", "(declare (variable nullable T t))"],
    ["/*@ maintaining a; assignable x; @*/ L: while (b);", "(labelled L (loop a (variable x) while b (empty)))"],
    ["/*@ unreachable; L: @*/", "(assert false) (labelled L (empty))"],
    [
      "/*@ refining ensures a; begin @*/ f(); g(); /*@ end @*/",
      "(specification jml lightweight (ensures a) (block (expression (call f)) (expression (call g)) isOpen))",
    ],
  ])("reads the statements %s", (text, tree) => {
    expect(outline(statementsOf(text))).toBe(tree);
  });

  it.each([
    ["int x = 1 /*@ + 1 @*/;", "a JML annotation is not allowed here"],
    ["/*@ static @*/ int x;", "'static' in a JML comment cannot modify a Java declaration"],
    ["/*@ ghost @*/ int x;", "a ghost declaration must be wholly inside a JML comment"],
    ["void m() { /*@ return; @*/ }", "illegal start of expression"],
    ["void m() { /*@ } @*/ }", "illegal start of expression"],
    ["/*@ model void f() { @*/", "'}' expected"],
    ["/*@ ensure a; @*/ void m() {}", "unknown JML keyword 'ensure'; did you mean 'ensures'?"],
    ["void m() { /*@ asert a; @*/ }", "unknown JML keyword 'asert'; did you mean 'assert'?"],
    ["/*@ ensures \\reslt; @*/ void m() {}", "unknown JML keyword '\\reslt'; did you mean '\\result'?"],
    ["/*@ requires a; @*/ int x;", "a method specification must be followed by a method or a constructor"],
    ["void m() { /*@ decreases a; @*/ f(); }", "a loop specification must be followed by a loop"],
    ["/*@ invariant a < b > c; @*/", "a chain of comparisons must go in one direction"],
  ])("rejects %s", (text, message) => {
    expect(reported(`class T { ${text} }`)).toEqual([`1: ${message}`]);
  });

  it.each([
    ["// @ requires a;", /ordinary comment/],
    ["/** @requires a; */", /ordinary comment/],
    ["//@Override", /Java annotation/],
    ["//@Inject Clock clock;", /Java annotation/],
    ["//@@@ to be removed", /prose/],
    ["//@ requires a", /no closing ';'/],
    ["//@ behavior requires a; behavior requires b;", /'also' is missing/],
  ])("warns of %s", (text, message) => {
    const file = `class T { ${text}\nvoid m() {} }`;
    expect([reported(file), reported(file, "warning")]).toEqual([[], [expect.stringMatching(message)]]);
  });
});

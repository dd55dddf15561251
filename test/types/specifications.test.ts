import { describe, expect, it } from "vitest";
import { clauseExpressions } from "../../src/types/model/walk.js";
import { expectErrors, legal, methodAt, outline, present, statementsAt } from "./checking.js";

function clausesOf(spec: string) {
  const program = legal(`class A {
    int f; static int s; int[] all;
    //@ ghost \\bigint big;
    //@ ghost \\array<Object> items;
    /*@ ${spec} @*/ int m(int x, boolean b, Object o, int[] a) { return 0; }
  }`);
  return program.specOf(methodAt(program, "A.m")).cases.flatMap(({ clauses }) => clauses);
}

describe("specification expressions", () => {
  it.each([
    ["\\result == x + 1", "(== result (+ x 1))"],
    ["0 <= x < f", "(&& (<= 0 x) (< x (.f A.this)))"],
    ["b <== x > 0", "(|| b (! (> x 0)))"],
    ["b <=!=> b", "(!= b b)"],
    ["big > x", "(> (.big A.this) (primitive:\\bigint x))"],
    ["a[big] == 0", "(== (element a (.big A.this)) 0)"],
    ["\\fresh(o, a)", "(&& (fresh o) (fresh a))"],
    ["\\not_modified(s)", "(== .s (old .s))"],
    ["\\typeof(o) <: String.class", "(<: (typeOf o) typeLiteral)"],
    ["(\\sum byte i; b; i) == x", "(== (sum:int b (primitive:int i)) x)"],
    ["(\\num_of int i; b; b) == x", "(== (num_of:long b b) (primitive:long x))"],
    ["(\\let int y = x, z = y; z > 0)", "(let x (let y (> z 0)))"],
    ["o instanceof String t ==> t == o", "(==> (instanceof o) (== t o))"],
  ])("%s", (predicate, expected) => {
    expect(clausesOf(`ensures ${predicate};`).flatMap(clauseExpressions).map(outline)).toEqual([expected]);
  });

  it("names a legal construct that has no node, and reports no error", () => {
    const [outlined] = clausesOf("ensures items.length > 0;").flatMap(clauseExpressions).map(outline);
    expect(outlined).toMatch(/^unsupported:.*\\array/);
  });

  it("resolves frames", () => {
    const [frame] = clausesOf("assignable f, s, this.*, A.*, a[x], all[1 .. x], a[*];");
    const locations = frame?.kind === "assignable" ? frame.locations : [];
    const parts = locations.map((each) => Object.entries(each).filter(([key, part]) => part && key !== "span"));
    expect(parts.map((entries) => entries.map(([key, part]) => (key === "kind" ? part : key)).sort())).toEqual([
      ["field", "field", "target"],
      ["field", "field"],
      ["allFields", "of", "target"],
      ["allFields", "of"],
      ["array", "elements", "from", "to"],
      ["array", "elements", "from", "to"],
      ["array", "elements"],
    ]);
  });
});

describe("specifications", () => {
  it("have names and types of their own", () => {
    expectErrors(`class A {
      private /*@ spec_public @*/ int shown;
      private int hidden;
      //@ ghost int g;
      //@ model int twice(int x) { return 2 * x; }
      //@ static invariant shown > 0; // error: non-static variable shown
      //@ requires \\result > 0; // error: \\result is allowed only in an ensures clause
      //@ requires x; // error: int cannot be converted to boolean
      //@ old int before = x;
      //@ ensures \\result == twice(before) + g;
      //@ signals (Exception e) e.getMessage() != null;
      //@ signals_only String; // error: String cannot be converted to Throwable
      int m(int x) {
        //@ ghost int local = g;
        here: x++;
        //@ assert \\old(x, here) == local;
        //@ assert \\old(x, there) == 0; // error: undefined label: there
        //@ assert \\count == 0; // error: \\count is allowed only in a loop
        //@ loop_invariant i == \\count;
        for (int i = 0; ; i++) x = local; // error: variable local, which exists only in specifications
        return twice(x); // error: method twice(int), which exists only in specifications
      }
      //@ ensures \\result == 0; // error: nothing is returned
      //@ assignable a.length; // error: a frame may list only
      void n(int[] a) {}
    }
    class B {
      //@ requires a.shown > 0;
      //@ requires a.hidden > 0; // error: hidden has private access in A
      int m(A a) { return a.shown; } // error: shown has private access in A
    }`);
  });

  it("bind class clauses to their fields", () => {
    const program = legal(`class A {
      //@ public model long size;
      int count, spare; //@ in size;
      //@ private represents size = count;
      //@ public static invariant true;
      //@ constraint count >= \\old(count) for m(int);
      void m() {} void m(int x) {}
    }`);
    const spec = program.classSpecOf(present(program.findClass("A")));
    expect(spec.memberships.map(({ field, group }) => `${field.name} in ${group.name}`)).toEqual([
      "count in size",
      "spare in size",
    ]);
    expect(spec.represents.map(({ expression }) => outline(expression))).toEqual(["(primitive:long (.count A.this))"]);
    expect(spec.invariants.map(({ isStatic, visibility }) => [isStatic, visibility])).toEqual([[true, "public"]]);
    expect(spec.constraints[0]?.methods?.map(({ parameters }) => parameters.length)).toEqual([1]);
  });

  it("read annotations as modifiers, with or without an import", () => {
    const program = legal(
      "import org.jmlspecs.annotation.Pure; class A { @Pure @SpecPublic @CodeJavaMath void m() {} }",
    );
    const method = methodAt(program, "A.m");
    expect([method.modifiers.has("pure"), method.specVisibility, method.codeMath]).toEqual([true, "public", "java"]);
  });

  it("include model programs and refining statements", () => {
    const program = legal(`class A {
      boolean open;
      /*@ model_program { normal_behavior assignable open; ensures open; m(); } @*/
      void m() {
        //@ refining normal_behavior assignable open; ensures open;
        open = true;
      }
    }`);
    const [model] = program.specOf(methodAt(program, "A.m")).modelPrograms;
    expect(outline(present(model).body)).toBe(
      "(block (specification A.this (.open A.this)) (expression (m[] A.this)))",
    );
    expect(statementsAt(program, "A.m").map(outline)).toEqual([
      "(specification A.this (.open A.this) (expression (plain (.open A.this) true)))",
    ]);
  });
});

it("lets a class represent and extend only its own object's model fields", () => {
  expectErrors(`class A {
    A other;
    //@ model int size, count;
    //@ represents other.size = 1; // error: a field of this object
    //@ static represents count = 1; // error: cannot be static
    int part; //@ in other.size; // error: a field of this object
    int whole; //@ in this.size;
  }`);
});

import { describe, expect, it } from "vitest";
import { expectErrors, legal, methodAt, outline, present, statementsAt, wellFormed } from "./checking.js";

describe("what the language supplies", () => {
  it("starts every constructor with a call", () => {
    const program = wellFormed("class A { A(int... x) {} } class B extends A {} enum E { X; E() { int y; } }");
    expect(statementsAt(program, "B.B").map(outline)).toEqual(["(constructorCall arrayLiteral)"]);
    expect(statementsAt(program, "E.E").map(outline)).toEqual(["constructorCall", "declare"]);
  });

  it("ends a compact constructor with the components' assignments", () => {
    expect(statementsAt(wellFormed("record R(int x) { R { x = 1; } }"), "R.R").map(outline)).toEqual([
      "constructorCall",
      "(expression (plain x 1))",
      "(expression (plain (.x R.this) x))",
    ]);
  });

  it("finds enclosing instances", () => {
    const program = wellFormed(`class A {
      int f;
      class In { In(int x) {} Object m() { return new In(f) {}; } }
      class Sub extends In { Sub() { super(f); } }
    }`);
    expect(statementsAt(program, "A.Sub.Sub").map(outline)).toEqual(["(constructorCall A.this (.f A.this))"]);
    expect(statementsAt(program, "A.In.m").map(outline)).toEqual(["(return (In$3[A,int] A.this (.f A.this)))"]);
  });

  it("lists classes and initialisers in textual order, and an anonymous class in a lambda once", () => {
    const program =
      wellFormed(`enum E { X { }, Y; static { } static Object o = Optional.of(1).map(x -> new Object() {});
      class Last {} }`);
    expect(program.classes.map(({ name }) => name)).toEqual(["E", "X$1", "Object$1", "Last"]);
    const initializers = program.initializersOf(present(program.classes[0]), "static");
    expect(initializers.map((each) => (each.kind === "field" ? each.field.name : "block"))).toEqual([
      "X",
      "Y",
      "block",
      "o",
    ]);
  });

  it("knows what a method overrides, through generics and as a member of a subclass", () => {
    const program = legal(`interface I<T> { void m(T x); }
      class A { public void m(String x) {} } class B extends A implements I<String> {}`);
    const method = methodAt(program, "A.m");
    expect(program.overriddenBy(method)).toHaveLength(0);
    expect(program.overriddenBy(method, program.findClass("B")).map(({ owner }) => owner.name)).toEqual(["I"]);
  });
});

describe("declarations", () => {
  it("are checked", () => {
    expectErrors(`
      class A implements Runnable {} // error: does not override abstract method run() in Runnable
      class B implements Runnable { void run() {} } // error: weaker access
      class C implements Runnable { public void run() throws Exception {} } // error: does not throw Exception
      class D { public int toString() { return 1; } } // error: return type int is not compatible with String
      class E extends String {} // error: cannot inherit from final String
      class F extends F {} // error: cyclic inheritance
      class G { void m(List<String> x) {} void m(List<Long> x) {} } // error: is already defined
      class H { H() { this(); } } // error: recursive constructor invocation
      class I { void m(); } // error: missing method body
      class J { @Override void m() {} } // error: does not override
      class K { int a = b; int b; } // error: illegal forward reference
      class L { int f; L(int x) {} L() { this(f); } } // error: non-static variable f
      interface M { default void m() {} } interface N { default void m() {} }
      class O implements M, N {} // error: inherits unrelated defaults
      sealed interface P permits Q {} record Q() implements P {}
      record R() implements P {} // error: not allowed to extend sealed P
      record S(int x) { int y; } // error: must be static
      record T(int x) { int x() { return x; } } // error: must be a public instance method
      interface U { final void m(); } // error: modifier final not allowed here
      class V<X extends Number> extends ArrayList<V<String>> {} // error: not within bounds
      enum W implements Runnable { X { public void run() {} } }
    `);
  });

  it("keep to their access rules across packages", () => {
    expectErrors({
      "p/Base.java": `package p;
        public class Base { protected int shared; int near; private int own; protected Base() {} public static int ONE = 1; }
        class Hidden {}`,
      "q/Heir.java": `package q; import p.*; import static p.Base.ONE;
        class Heir extends Base { void m(Base base, Heir heir) {
          shared = heir.shared + super.shared + ONE;
          base.shared = 1; // error: shared has protected access in Base
          near = 1; // error: near is not public in Base
          own = 1; // error: own has private access in Base
          new Base(); // error: Base() has protected access
          new Base() {};
          p.Hidden hidden; // error: Hidden is not public in p
        } }`,
    });
  });
});

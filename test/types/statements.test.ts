import { describe, expect, it } from "vitest";
import { walk } from "../../src/types/model/walk.js";
import { expectErrors, outlineOf, present, statementsAt, wellFormed } from "./checking.js";

describe("statements", () => {
  it("sends a labelled continue to the loop, and a labelled break to the label", () => {
    const code = "class A { void m() { out: for (;;) { while (true) { if (true) continue out; break out; } } } }";
    const labelled = present(statementsAt(wellFormed(code), "A.m")[0]);
    const targets = new Map<string, unknown>();
    walk(labelled, (node) => {
      if ("target" in node && !targets.has(node.kind)) targets.set(node.kind, node.target);
    });
    expect(present(targets.get("continue"))).toBe(targets.get("loop"));
    expect(present(targets.get("break"))).toBe(targets.get("labelled"));
  });

  it("folds case labels, and keeps the selector boxed", () => {
    expect(outlineOf("Character c", "switch (c) { case 'a' + 1: break; }")).toBe("(switch c 98 break)");
    expect(outlineOf("E e", "switch (e) { case X: break; }", "enum E { X }")).toBe("(switch e .X break)");
  });

  it("gives pattern variables the scope that flow gives them", () => {
    expectErrors(`class A {
      record Pair<T>(T first, T second) {}
      int m(Object o, Pair<String> pair) {
        if (!(o instanceof String s)) return 0;
        if (o instanceof Integer i || i > 0) return 1; // error: cannot find symbol: variable i
        while (!(o instanceof Long l)) o = 1L;
        while (!(o instanceof Short h)) break;
        h.intValue(); // error: cannot find symbol: variable h
        return switch (pair) { case Pair(var a, String b) when a.isEmpty() -> b.length(); default -> s.length() + l.intValue(); };
      }
    }`);
  });

  it("reports what is misplaced or mistyped", () => {
    expectErrors(`class A { int m(int x, int y) {
      break; // error: break outside switch or loop
      a: { continue a; } // error: not a loop label: a
      int x; // error: variable x is already defined
      if (x) {} // error: int cannot be converted to boolean
      switch (x) { case 1: case 2 - 1: } // error: duplicate case label
      switch (x) { case y: } // error: constant expression required
      for (String s : x) {} // error: for-each needs an array or an Iterable
      try (String s = "") {} // error: String cannot be converted to AutoCloseable
      try {} catch (String e) {} // error: String cannot be converted to Throwable
      while (true) y = switch (x) { case 1 -> 1; default -> { break; } }; // error: out of a switch expression
      return; // error: missing return value
    } }`);
  });

  it("reports each error once, and none that follows from another", () => {
    expectErrors(`import missing.Thing; // error: package missing does not exist
    class A extends Absent { // error: cannot find symbol: class Absent
      @Override void m(Thing thing) { inherited(field); super.m(thing); Runnable r = this; }
    }
    class B { void m(boolean b) {
      Nothing n = null; // error: cannot find symbol: class Nothing
      int x = n.size() + n.field[2] * -n;
      System.out.println(b ? n : null);
      Stream.of(n).map(each -> each.size()).forEach(size -> size.bits());
      var v = unknown(); // error: cannot find symbol: method unknown()
      for (String s : v) v.use(() -> other); // error: cannot find symbol: variable other
    } }`);
  });
});

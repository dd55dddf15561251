import { describe, expect, it } from "vitest";
import { clauseExpressions, contains } from "../../src/types/model/walk.js";
import { expectErrors, methodAt, outline, present, statementsAt, wellFormed } from "./checking.js";

const EVENT = `class Tank { int level; }
  int event Filled {
    Tank t;
    requires old(t.level) >= 0
    assumes { preserves t.level == old(t.level); return next.invoke(); }
    ensures \\result >= old(next.t().level)
  }`;

describe("events", () => {
  it("read every spelling of a context variable as the event's own local", () => {
    const program = wellFormed(`${EVENT} class H {
      Tank t;
      when Filled do h;
      int h(Filled rest) { Tank a = rest.t(), b = rest.t, c = t; return invoke(rest) + rest.invoke(); }
    }`);
    const event = program.eventOf(present(program.findClass("Filled")));
    const statements = statementsAt(program, "H.h");
    const naming = statements.filter((each) =>
      contains(each, (node) => node.kind === "local" && node.symbol === event.context[0]),
    );
    expect(naming.map(outline)).toEqual(["(declare t)", "(declare t)", "(declare t)"]);
    expect(outline(present(statements.at(-1)))).toBe("(return (+ invoke invoke))");
    const [binding] = program.classSpecOf(present(program.findClass("H"))).bindings;
    expect(binding?.handler).toBe(methodAt(program, "H.h"));
  });

  it("read old as \\old, except in a precondition", () => {
    const program = wellFormed(EVENT);
    const { requires, ensures, assumes } = program.eventOf(present(program.findClass("Filled")));
    expect([...requires, ...ensures].map(({ expression }) => outline(expression))).toEqual([
      "(>= (.level t) 0)",
      "(>= result (old (.level t)))",
    ]);
    const first = assumes?.statements[0];
    const clauses = first?.kind === "specification" ? first.cases.flatMap((each) => each.clauses) : [];
    expect(clauses.flatMap(clauseExpressions).map(outline)).toEqual([
      "(== (.level t) (.level t))",
      "(== (.level t) (old (.level t)))",
    ]);
  });

  it("return the value of an announcement whose body returns", () => {
    const program = wellFormed(
      `${EVENT} class A { long m(Tank k) { register(this); announce Filled(k) { return 'a'; } } }`,
    );
    expect(statementsAt(program, "A.m").map(outline)).toEqual([
      "(expression (register A.this))",
      "(return (primitive:long (announce k (block (return (primitive:int 97))))))",
    ]);
  });

  it("leave a Java method named register alone", () => {
    const program = wellFormed(`${EVENT} class A { void register(A a) {} void m() { register(this); } }`);
    expect(statementsAt(program, "A.m").map(outline)).toEqual(["(expression (register[A] A.this A.this))"]);
    expectErrors("class A { void m() { register(this); } } // error: cannot find symbol: method register(A)");
  });

  it("inherit context variables, the parent's first", () => {
    const program = wellFormed("void event P { Object a; } void event C extends P { int b; String a; }");
    const { context, parent } = program.eventOf(present(program.findClass("C")));
    expect([parent?.name, ...context.map(({ name }) => name)]).toEqual(["P", "a", "b"]);
  });

  it("are checked where they are used", () => {
    expectErrors(`${EVENT} class A {
      Filled kept;
      when Tank do m; // error: Tank is not an event
      when Filled do absent; // error: cannot find symbol: handler absent
      when Filled do m; // error: handler m must take one parameter, of type Filled
      void m(Tank k) {
        announce Filled(); // error: event Filled takes (Tank t), but 0 given
        announce Filled(1); // error: int cannot be converted to Tank
        while (true) announce Filled(k) { break; } // error: attempt to break out of an announcement's body
        kept.invoke(); // error: only through the handler's own parameter
        new Filled(); // error: cannot be instantiated
      }
    }`);
  });
});

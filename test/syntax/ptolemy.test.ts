import { describe, expect, it } from "vitest";
import { membersOf, outline, reported, statementsOf } from "./harness.js";

describe("Ptolemy", () => {
  it("reads an event's whole contract", () => {
    const [event] = membersOf(`
      int event E extends p.D throws X {
        T t;
        relies requires (a) ensures b ==> c
        requires t instanceof U assignable t.f
        assumes { either { preserves p; } or { establishes q; } }
        ensures \\result > 0;
      }`);
    if (event?.kind !== "event") throw new Error("no event was read");
    const { relies, requires, frame, assumes, ensures } = event.contract;
    expect([event.parent, event.context, relies, requires, frame, ensures].map(outline)).toEqual([
      "(named p D)",
      "(variable T t)",
      "(parenthesized a) (==> b c)",
      "(instanceof t U)",
      "(variable (select t f))",
      "(> (result) 0)",
    ]);
    expect(outline(assumes?.statements)).toBe(
      "(either (block (specification ptolemy lightweight (requires p) (ensures p))) " +
        "(block (specification ptolemy lightweight (ensures q))))",
    );
  });

  it.each([
    ["announce E(a) { f(); } g();", "(expression (announce E a (block (expression (call f))))) (expression (call g))"],
    ["announce p.E();", "(expression (announce (named p E) (block)))"],
    ["return announce E() { return 1; }", "(return (announce E (block (return 1))))"],
    [
      "refining requires a; assignable x ensures b { }",
      "(specification ptolemy lightweight (requires a) (assignable (variable x)) (ensures b) (block))",
    ],
  ])("reads %s", (text, tree) => {
    expect(outline(statementsOf(text))).toBe(tree);
  });

  it("reads a binding", () => {
    expect(outline(membersOf("when p.E do m;"))).toBe("(when (named p E) m)");
  });

  it.each("event announce when refining either or requires ensures assumes relies preserves establishes".split(" "))(
    "leaves %s usable as a name in Java",
    (word) => {
      const text = `
        class ${word} {
          ${word} ${word};
          ${word}() {}
          ${word} ${word}(${word} a) {
            ${word} ${word} = null, b;
            ${word} requires;
            ${word}(${word});
            ${word}.${word} = ${word};
            ${word}: for (${word} c : ${word}) break ${word};
            return (${word}) ${word};
          }
        }`;
      expect(reported(text)).toEqual([]);
    },
  );

  it.each([
    ["void evtype E { int x; }", /'evtype' is from an earlier Ptolemy/],
    ["void m() { event E { f(); } }", /write 'announce Name/],
    ["void event E { provides p requires { } }", /'provides' is from an earlier Ptolemy/],
    ["void event E { Contract.requires(p); }", /calls to Contract/],
    ["void m(thunk void rest) {}", /'thunk' is from Ptolemy's calculus/],
    ["void event E { ensures a requires b }", /in this order/],
    ["void m() { either { } or { } }", /only in an event's 'assumes' block/],
    ["void m() { establishes a > 0; }", /write 'refining' before it/],
  ])("explains %s", (text, message) => {
    expect(reported(`class T { ${text} }`)).toEqual([expect.stringMatching(message)]);
  });

  it("warns of the old annotations", () => {
    const text = "class T { @Register T() {} @When(E.class) void m(E e) {} }";
    expect(reported(text, "warning")).toEqual([expect.stringMatching(/register/), expect.stringMatching(/when Event/)]);
  });
});

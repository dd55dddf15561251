import { describe, expect, it } from "vitest";
import type { Library } from "../../src/classpath/library.js";
import { sourceFile } from "../../src/source/source-file.js";
import { clauseExpressions, contains } from "../../src/types/model/walk.js";
import { checkLibrarySpecifications } from "../../src/types/type-check.js";
import { expectErrors, LIBRARY, legal, methodAt, outline, present } from "./checking.js";

/** The JDK with one specification only, which records the classes that are asked about. */
function libraryWith(name: string, text: string, asked: string[] = []): Library {
  const file = sourceFile(`${name}.jml`, text);
  return {
    ...LIBRARY,
    specificationOf(wanted) {
      asked.push(wanted);
      return wanted === name ? file : undefined;
    },
  };
}

const STACK = `package java.util;
  public class Stack<E> {
    //@ public model int depth;
    //@ ensures \\result == item && depth > 0;
    public /*@ pure @*/ E push(E item);
  }`;

describe("a library's specification", () => {
  it("is bound to the compiled method's own parameters", () => {
    const program = legal("class A {}", {}, libraryWith("java.util.Stack", STACK));
    const push = methodAt(program, "java.util.Stack.push");
    const ensures = present(program.specOf(push).cases[0]?.clauses.flatMap(clauseExpressions)[0]);
    expect(outline(ensures)).toBe("(&& (== result item) (> (.depth Stack.this) 0))");
    expect(contains(ensures, (node) => node.kind === "local" && node.symbol === push.parameters[0])).toBe(true);
    expect([push.modifiers.has("pure"), push.resultNullness.nonNull]).toEqual([true, true]);
    expect(methodAt(program, "java.util.Stack.pop").resultNullness.nonNull).toBe(false);
  });

  it("is not read for a class that is only named", () => {
    const asked: string[] = [];
    legal("class A { Stack<String> unused; }", {}, libraryWith("java.util.Stack", STACK, asked));
    expect(asked).not.toContain("java.util.Stack");
  });

  it("has its errors in the tree, and reported only on request", () => {
    const library = libraryWith("java.util.Stack", STACK.replace("depth > 0", "height > 0"));
    const program = legal("class A { void m(Stack<String> s) { s.push(null); } }", {}, library);
    const clauses = program.specOf(methodAt(program, "java.util.Stack.push")).cases.flatMap((each) => each.clauses);
    expect(clauses.flatMap(clauseExpressions).map(outline).join()).toContain("unsupported:");
    expect(checkLibrarySpecifications(library, ["java.util.Stack"]).map(({ message }) => message)).toEqual([
      "cannot find symbol: variable height",
    ]);
  });
});

describe("a given .jml file", () => {
  it("adds to the source class of its name", () => {
    const program = legal({
      "A.java": "class A { private String name; int m(int x) { return x; } }",
      "A.jml": `class A {
        private /*@ nullable spec_public @*/ String name;
        //@ ghost int calls;
        //@ invariant calls >= 0;
        //@ ensures \\result == x;
        /*@ pure @*/ int m(int x);
      }`,
    });
    const method = methodAt(program, "A.m");
    expect(program.classes).toHaveLength(1);
    expect(method.owner.fields.map(({ name, nullness }) => [name, nullness.nonNull])).toEqual([
      ["name", false],
      ["calls", false],
    ]);
    expect(method.modifiers.has("pure")).toBe(true);
    expect(program.specOf(method).cases).toHaveLength(1);
    expect(program.classSpecOf(method.owner).invariants).toHaveLength(1);
    expect(program.bodyOf(method)?.statements).toHaveLength(1);
  });

  it("replaces the library's", () => {
    const program = legal({
      "A.java": "class A { java.util.Stack<A> s; //@ invariant s.depth > 0;\n }",
      "Stack.jml": STACK,
    });
    expect(program.classes.map(({ name }) => name)).toEqual(["A"]);
    expect(methodAt(program, "java.util.Stack.push").span?.file.path).toBe("Stack.jml");
  });

  it("must agree with what it specifies", () => {
    expectErrors({
      "A.java": "class A { void m(int x) {} }",
      "A.jml": `class A {
        void m(int y); // error: parameter y is named x
        void m(long x); // error: method m is not declared in class A
        int f; // error: field f is not declared in class A
      }`,
      "Stack.jml": `package java.util; public class Stack<E> {
        public void shove(); // error: has no method shove()
      }`,
    });
  });
});

import { expect, it } from "vitest";
import { walk } from "../../src/types/model/walk.js";
import { expectErrors, legal } from "./checking.js";

it("records each modifier on its symbol or creation", () => {
  const program = legal(String.raw`class A {
    /*@ rep @*/ int[] owned; /*@ \peer @*/ A friend; @Readonly Object seen; A plain; /*@ rep @*/ String text;
    /*@ rep readonly @*/ A[] views; /*@ readonly @*/ A /*@ rep @*/ [] bracketed;
    /*@ rep @*/ A make(/*@ readonly @*/ A like) { owned = new /*@ rep @*/ int[] {1}; return new /*@ rep @*/ A(); }
  }`);
  const owner = program.findClass("A");
  const method = owner?.methods.find(({ name }) => name === "make");
  expect(owner?.fields.map((each) => `${each.ownership}${each.hasReadonlyElements ? " readonly" : ""}`)).toEqual([
    ...["rep", "peer", "readonly", "undefined", "undefined"],
    ...["rep readonly", "rep readonly"],
  ]);
  expect([method?.resultOwnership, method?.parameters[0]?.ownership]).toEqual(["rep", "readonly"]);
  const created: string[] = [];
  const body = method && program.bodyOf(method);
  if (body) walk(body, (node) => created.push(...("ownership" in node ? [`${node.kind} ${node.ownership}`] : [])));
  expect(created).toEqual(["arrayLiteral rep", "new rep"]);
  expect(program.usesOwnership).toBe(true);
});

it("does not take a variable of the same name for a modifier", () => {
  const program = legal("class A { int rep, peer; /*@ invariant rep < peer; @*/ A readonly = new A(); }");
  expect(program.usesOwnership).toBe(false);
});

it("rejects a modifier where it has no meaning, or none that is checked", () => {
  expectErrors(`class A {
    /*@ rep @*/ int count; // error: rep applies only to references
    static /*@ rep @*/ A instance; // error: static context
    static Object make() { return new /*@ rep @*/ A(); } // error: static context
    /*@ rep @*/ Exception failure; // error: have no owner
    /*@ rep peer @*/ A both; // error: only an array of references has a second
    /*@ peer rep @*/ A[] all; // error: an array owns nothing
    Object view = new /*@ readonly @*/ A(); // error: must be rep or peer
    List</*@ rep @*/ A> list; // error: rep is not supported in a type argument
    boolean isMine = view instanceof /*@ rep @*/ A; // error: cannot test an object's owner
  }`);
});

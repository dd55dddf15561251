import { beforeAll, describe, expect, test } from "vitest";
import { formatVerification } from "../../src/report/text-format.js";
import { verifyQuickly } from "../verify-quickly.js";

const SOURCE = String.raw`import java.util.List;
class T {
  int balance, count;
  /*@ nullable @*/ T next;
  //@ invariant count >= 0 && balance >= 0;
  enum Colour { RED, GREEN }

  //@ ensures \result != 7;
  static int branch(int x) {
    int y = 0;
    if (x == 3) y = 7;
    return y;
  }
  //@ requires b == 1;
  static int add(int a, int b) { return a + b; }
  //@ requires a.length > 0;
  //@ ensures \result >= a[0] && (\forall int k; 0 <= k < a.length; a[k] <= \result);
  static int max(int[] a) {
    int m = a[0];
    //@ loop_invariant 1 <= i <= a.length && m >= a[0];
    //@ loop_invariant (\forall int k; 0 <= k < i; a[k] <= m);
    for (int i = 1; i < a.length - 1; i++) if (a[i] > m) m = a[i];
    return m;
  }
  static void kinds(String s, char c, Colour k, Integer b, List<Integer> l) {
    if (s.length() == 1 && s.charAt(0) == '"' && c == '\n' && k == Colour.GREEN && b == 500)
      if (l.size() == 1 && l.get(0) != null && l.get(0) == 7) assert false;
  }
  //@ requires a.length == 1 && b.length == 1 && a[0] == 0;
  //@ ensures a[0] == 0;
  static void alias(int[] a, int[] b) { b[0] = 2; }
  //@ requires next == this && balance == 2 && count == 0;
  void cycle() { next.balance -= 3; }
  //@ normal_behavior ensures true;
  static void rethrow() {
    try { throw new IllegalStateException(); }
    catch (IllegalStateException e) { throw new IllegalArgumentException(); }
  }
  //@ requires 0 <= x && x < 10;
  //@ also requires x == 20;
  static void two(int x) { }
  static void cases() { two(15); }

  static int divide(int a, int b) { return a % b; }
  static int hopeless(int[] a) { return a[a.length]; }
  static int tested(int[] a, int i) { return 0 <= i && i <= a.length ? a[i] : 0; }
  static int changed(int a, int b) { b = b / 2; return a % b; }
  //@ requires x > 0;
  /*@ pure @*/ static int vague(int x) { return 1; }
  static void caller(int y) { vague(y / 2); }
  //@ ensures \result == 1;
  static int trusting() { int r = vague(3); return r; }
  //@ assignable balance;
  void frame() { balance = 0; count = 0; }
  static int peek() { return 1; }
  /*@ assignable \nothing; @*/ static void impure() { peek(); }
  //@ requires n >= 0;
  //@ ensures \result == n;
  static int forgetful(int n) {
    int s = 0;
    //@ loop_invariant 0 <= i <= n;
    for (int i = 0; i < n; i++) s = i + 1;
    return s;
  }
  //@ ensures (\forall int k; 0 <= k < a.length; a[k] == 0);
  static void clear(int[] a) {
    //@ loop_invariant 0 <= i <= a.length;
    for (int i = 0; i < a.length; i++) a[i] = 0;
  }
  //@ ensures \result ==> (\forall int k; 0 <= k < a.length; a[k] > 0);
  static boolean positive(int[] a) {
    for (int x : a) if (x <= 0) return false;
    return true;
  }
  /*@ assignable count; @*/ void touch() { }
  //@ requires count == 1 && balance == 2;
  //@ ensures count + balance == 3;
  void touched() { touch(); }
  //@ requires next != null && next != this;
  void neighbour() { next.count = -1; }
  /*@ normal_behavior requires true; @*/ static int calm() { return peek(); }
  /*@ normal_behavior requires true; @*/ static void loud() { throw new Oops(); }
  static class Oops extends RuntimeException { Oops() { } }
  static String absent() { return null; }
}`;

let result = null;
beforeAll(async () => {
  result = await verifyQuickly([{ path: "T.java", text: SOURCE }], { infer: false });
}, 120_000);

const failureOf = (name) => result.methods.find((method) => method.name === name).failures[0];
const said = ({ message, values }) =>
  [message ?? [], values.map(({ name, value }) => `${name} = ${value}`)].flat().join("; ");
const pathOf = (name) => failureOf(name).trace.map(said);

describe("a path", () => {
  test("follows the branch that is taken, line by line", () => {
    expect(failureOf("branch").trace.map((step) => `${step.location.line} ${step.kind}: ${said(step)}`)).toEqual([
      "9 entry: x = 3",
      "10 statement: y = 0",
      "11 branch: the condition is true; x = 3",
      "11 statement: y = 7",
      "12 exit: \\result = 7",
      "8 failure: \\result = 7",
    ]);
  });

  test("names the limits of a type", () => {
    expect(pathOf("add")[0]).toBe("a = Integer.MAX_VALUE; b = 1");
  });

  test("passes a loop in an arbitrary iteration, with a short array, and gives a witness for a quantifier", () => {
    const path = pathOf("max");
    const length = path[0].split(",").length;
    expect(path[0]).toMatch(/^a = \{-?\d(, -?\d){1,3}\}$/);
    expect(path).toContainEqual(expect.stringMatching(`^an arbitrary iteration; i = ${length - 1}`));
    expect(path.at(-1)).toMatch(new RegExp(`^k = ${length - 1}; .*a\\[k\\] = `));
  });

  test("writes strings, chars, enums, boxes and lists as Java does", () => {
    expect(pathOf("kinds")[0]).toBe(String.raw`s = "\""; c = '\n'; k = Colour.GREEN; b = 500; l = [7]`);
  });

  test("shows aliases, and objects with their fields", () => {
    expect(pathOf("alias")).toEqual(["a = {0}; b = {0} (the same object as a)", "b[0] = 2", "a[0] = 2"]);
    expect(pathOf("cycle")[0]).toMatch(/^this = T#1 \{.*next = T#1\b/);
    expect(failureOf("cycle").inputs).toContainEqual({ name: "this.next", value: "this" });
    expect(pathOf("cycle").at(-1)).toBe("balance = -1");
  });

  test("shows what a call changes, and changes no more than the failure needs", () => {
    expect(pathOf("touched")).toContainEqual(expect.stringMatching(/^after the call; count = \d$/));
  });

  test("names the other object whose invariant is broken", () => {
    expect(pathOf("neighbour")[0]).toMatch(/next = T#2\b/);
    expect(pathOf("neighbour").at(-1)).toBe("this = T#2; count = -1");
  });

  test("follows an exception to its handler", () => {
    expect(pathOf("rethrow").filter(Boolean)).toEqual([
      "throws IllegalStateException",
      "caught; e = IllegalStateException#1",
      "throws IllegalArgumentException",
    ]);
  });

  test("is in the text report, beside the source", () => {
    const report = formatVerification(result, { colour: false, columns: 120 });
    expect(report).toMatch(/ 11 \| if \(x == 3\) y = 7; +the condition is true: x = 3\n +\| +y = 7\n/);
    expect(report).toContain("T.java:5:31: this is false");
    expect(report).toContain("advice: If callers must");
  });
});

test.each([
  ["cycle", ["balance >= 0"]],
  ["max", [expect.stringContaining("\\forall int k")]],
  ["cases", ["x < 10", "x == 20"]],
  ["branch", undefined],
])("the false parts of %s", (name, parts) => {
  expect(failureOf(name).falseParts?.map(({ text }) => text)).toEqual(parts);
});

describe("advice", () => {
  test.each([
    ["divide", "`requires b != 0;`"],
    ["caller", "`requires (y / 2) > 0;`"],
    ["trusting", "`vague` only by its contract"],
    ["frame", "list `count` in the assignable clause"],
    ["impure", "declare it `pure`"],
    ["forgetful", "`loop_invariant` about `s`"],
    ["clear", "writes `a`, and no loop invariant"],
    ["positive", "reads `a`, and no loop invariant"],
    ["calm", "`peek` does not rule out exceptions"],
    ["absent", "mark the method `/*@ nullable @*/`"],
  ])("for %s", (name, text) => {
    expect(failureOf(name).advice).toEqual([expect.stringContaining(text)]);
  });

  test.each(["hopeless", "tested", "changed", "cases", "branch", "max", "loud"])("is withheld for %s", (name) => {
    expect(failureOf(name).advice).toBeUndefined();
  });
});

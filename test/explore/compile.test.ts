import { describe, expect, test } from "vitest";
import { machineTranscript, runOnMachine } from "./jvm/comparison.js";

const program = (body: string, members = "") =>
  `import java.util.*; class Main { ${members}\npublic static void main(String[] args) throws Exception { ${body} } }`;

test("patterns in switches and records run as in Java 21", () => {
  const members = `
    sealed interface Shape permits Dot, Box, Kind {}
    record Dot(int x) implements Shape { public int x() { return 12 / x; } }
    record Box<T>(T inside, Shape next) implements Shape {}
    enum Kind implements Shape { ROUND, FLAT }
    static String name(Shape shape) {
      return switch (shape) {
        case null -> "nothing";
        case Kind.ROUND -> "round";
        case Kind other -> "kind " + other;
        case Dot(int x) when x > 3 -> "far " + x;
        case Dot dot -> "near";
        case Box(String text, Dot(var x)) -> text + x;
        case Box(Object any, Shape rest) -> any + " then " + name(rest);
      };
    }`;
  const body = `
    Shape[] all = {null, Kind.ROUND, Kind.FLAT, new Dot(2), new Dot(6), new Box<>("a", new Dot(4)), new Box<>(null, null)};
    for (Shape each : all) System.out.println(name(each));
    try { name(new Dot(0)); } catch (MatchException e) { System.out.println(e.getCause().getMessage()); }
    switch ((Object) null) { case Object any -> System.out.println("any"); }`;
  expect(machineTranscript(program(body, members))).toEqual([
    ...["nothing", "round", "kind FLAT", "far 6", "near", "a3", "null then nothing", "/ by zero"],
    "java.lang.NullPointerException",
  ]);
});

describe("what cannot run is refused by name, and only when it is reached", () => {
  const members = `
    static native int outside();
    static class Counting extends HashSet<String> { public boolean add(String each) { return super.add(each); } }
    static class Careless { public boolean equals(Object other) { return true; } }`;
  test.each([
    ["List.of(1).stream();", "java.util.Collection.stream()"],
    ["new BitSet();", "new java.util.BitSet()"],
    ["new ArrayList<>().clone();", "java.util.ArrayList.clone()"],
    ["Object in = System.in;", "the field java.lang.System.in"],
    ["System.nanoTime();", "java.lang.System.nanoTime()"],
    ["Math.pow(2, 0.5);", "Math.pow"],
    ["outside();", "Main.outside(), which has no body"],
    ["args.hashCode();", "an identity hash code"],
    ['String text = "" + new Object();', "an identity hash code"],
    ["new HashSet<Object>().add(new Careless());", "an identity hash code"],
    ["new Counting();", "a subclass of java.util.HashSet that overrides add"],
    ['String.format("%.2e", 1.0);', 'the format "%.2e"'],
  ])("%s", (statement, name) => {
    const body = `if (args.length > 0) { ${statement} } System.out.print("before"); ${statement} System.out.print("after");`;
    const { outcome, out, omissions } = runOnMachine(program(body, members));
    expect({ outcome, out }).toEqual({ outcome: "dropped", out: "before" });
    expect(omissions.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
  });
});

test("an object may be printed without its identity hash", () => {
  const body = 'System.out.println(new Object()); System.out.println("got " + new Main());';
  expect(machineTranscript(program(body))).toEqual(["an object", "got an object", "ended"]);
});

test.each([
  ["int i = Integer.MAX_VALUE; i++;", "ArithmeticOperationRange"],
  ["long n = Long.MIN_VALUE; n = n / -1;", "ArithmeticOperationRange"],
  ["long n = 1L << 32; n *= n;", "ArithmeticOperationRange"],
  ["int i = Integer.MIN_VALUE; i = -i;", "ArithmeticOperationRange"],
  ["int i = -1; char c = (char) i;", "ArithmeticCastRange"],
  ["long n = 32; int i = 1 << n;", "PossiblyLargeShift"],
  ['int i = Integer.MAX_VALUE - 1; i++; i = (byte) (i / i) << 31; Objects.hash("long enough to wrap", i);', undefined],
  ["int i = 0; i = 1 % i;", "PossiblyDivideByZero"],
  ["Integer boxed = null; int i = boxed;", "PossiblyNullUnbox"],
  ["try { assert args.length > 0; } catch (Throwable swallowed) {}", "Assert"],
])("with ranges checked, %s fails as %s", (body, kind) => {
  expect(runOnMachine(program(body), { checksRanges: () => true }).violation?.kind).toBe(kind);
});

import { describe, expect, it } from "vitest";
import { expectErrors, legal, outlineOf, present } from "./checking.js";

describe("conversions are explicit", () => {
  it.each([
    ["byte a, long b", "long r = a + b;", "(+ (primitive:long a) b)"],
    ["char a, long b", "int r = a << b;", "(<< (primitive:int a) b)"],
    ["Integer a", "double r = a;", "(primitive:double (unbox:int a))"],
    ["", "Byte r = 1;", "(box:Byte (primitive:byte 1))"],
    ["Object a", "int r = (int) a;", "(unbox:int (cast:Integer a))"],
    ["int a", "int r = (int) (a + 1);", "(primitive:int (+ a 1))"],
    ["Integer a, int b", "boolean r = a == b;", "(== (unbox:int a) b)"],
    ["Integer a, Integer b", "boolean r = a == b;", "(== a b)"],
    ["short a", "a += 1.5;", "(compound a (primitive:short (+ (primitive:double current) 1.5)))"],
    ["Byte a", "a++;", "(postfix a (box:Byte (primitive:byte (+ (primitive:int (unbox:byte current)) 1))))"],
    ["String a", "a += 'c';", "(compound a (concat current 99))"],
    ["boolean a", "Object r = a ? 'x' : 0;", "(box:Character (conditional a 120 (primitive:char 0)))"],
    ["boolean a", "int r = a ? null : 1;", "(unbox:int (conditional a null (box:Integer 1)))"],
    [
      "boolean a, Integer b",
      "Object r = a ? b : 1.5;",
      "(box:Double (conditional a (primitive:double (unbox:int b)) 1.5))",
    ],
    ["boolean a", 'Object r = a ? 1 : "x";', '(conditional a (box:Integer 1) "x")'],
    ["List<Integer> a", "int r = a.get(0);", "(unbox:int (erased:Integer (get[int] a 0)))"],
    ["List a", "List<String> r = a;", "(unchecked:List<String> a)"],
    ["Object a", "Object r = (List<String>) a;", "(unchecked:List<String> a)"],
    ["List<String> a", "Object r = (ArrayList<String>) a;", "(cast:ArrayList<String> a)"],
    [
      "List<Integer> a",
      "for (long x : a) {}",
      "(forEach a (primitive:long (unbox:int (erased:Integer current))) block)",
    ],
    ["int a", "long r = switch (a) { default -> a; };", "(switch a (yield (primitive:long a)))"],
  ])("(%s) %s", (parameters, code, expected) => {
    expect(outlineOf(parameters, code)).toBe(expected);
  });

  it("casts a generic field where it is read, and not where it is written", () => {
    expect(outlineOf("Box<Integer> b", "b.value++;", "static class Box<T> { T value; }")).toBe(
      "(postfix (.value b) (box:Integer (+ (unbox:int (erased:Integer current)) 1)))",
    );
  });

  it("rejects those that Java lacks", () => {
    expectErrors(`class A { void m(int i, Integer boxed, Long wide, Object o, String s) {
      byte a = 200; // error: possible lossy conversion from int to byte
      Long b = 1; // error: int cannot be converted to Long
      boxed += 1.5; // error: double cannot be converted to Integer
      char c = i > 0 ? 'a' : i; // error: possible lossy conversion from int to char
      boolean d = boxed == wide; // error: incomparable types
      boolean e = o == 1; // error: bad operand types
      boolean f = s instanceof Integer; // error: String cannot be converted to Integer
      boolean g = o instanceof List<String>; // error: cannot be safely cast
      Object h = (Integer) s; // error: String cannot be converted to Integer
      int j = -s; // error: bad operand type String
    } }`);
  });
});

describe("constants", () => {
  it("folds a string, but no arithmetic", () => {
    expect(outlineOf("", `final int k = 2; String r = "a" + k + 'b' + 1.0f + (k > 1);`)).toBe('"a2b1.0true"');
    expect(outlineOf("", "int r = 1 + 2;")).toBe("(+ 1 2)");
  });

  it.each([
    ["int", "Integer.MAX_VALUE + 1", -2147483648n],
    ["int", "-7 / 2 + -7 % 2", -4n],
    ["long", "-1L >>> 65", 9223372036854775807n],
    ["char", "(char) -1", 65535n],
    ["int", "(int) 1e20", 2147483647n],
    ["float", "16777217", 16777216],
    ["int", "B.LATER * 2", 6n],
    ["int", "1 / 0", undefined],
    ["int", "A.K", undefined],
  ])("%s K = %s", (type, value, expected) => {
    const program = legal(`class A { static final ${type} K = ${value}; } class B { static final int LATER = 3; }`);
    expect(present(program.findClass("A")?.fields[0]).constant).toBe(expected);
  });
});

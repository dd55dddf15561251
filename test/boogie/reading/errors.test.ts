import { describe, expect, test } from "vitest";
import { problems } from "./reading.js";

// Each program has one error. Beside it are the text that the error points at, and a part of its message.

function each(rows: string[][]) {
  test.each(rows)("%s", (text, place, message) => {
    const found = problems(text, "current");
    expect(found).toEqual([expect.stringContaining(message)]);
    expect(found[0].split(" | ")[0]).toBe(place);
  });
}

const body = (text: string) => `var g: int; const c: int; procedure P(n: int) returns (r: int) { ${text} }`;
const LIST = "datatype List { Nil(), Cons(head: int, tail: List) } const l: List;";

describe("syntax", () =>
  each([
    ["const c: int", "", "expected ';', but the file ends"],
    ["/* a /* b */", "/*", "never closed"],
    ['axiom "a;', '"', "not closed"],
    ["axiom 1 & 2;", "&", "has no meaning"],
    ["axiom true && true || true;", "||", "needs parentheses"],
    ["axiom true ==> true <== true;", "<==", "needs parentheses"],
    ["axiom 1 < 2 < 3;", "<", "do not chain"],
    ["axiom forall x: int :: true;", "forall", "needs parentheses"],
    ["axiom (lambda x: int :: {x} x)[0] == 0;", "{x}", "cannot have a trigger"],
    ["axiom {1} true;", "{1}", "only a quantifier"],
    ["axiom (forall x: int where x > 0 :: true);", "where x > 0", "cannot have a 'where'"],
    ["axiom 1bv8[1 + 1:0] == 1bv2;", "1:0", "alone in square brackets"],
    ["axiom 0x1.000001e0f24e8 > 0NaN24e8;", "0x1.000001e0f24e8", "exactly"],
    ["axiom 1e99999999999 > 0.0;", "1e99999999999", "at most"],
    ["function f(x: int, bool): int;", "bool", "both a name and a type"],
    ["function {:define} f<a>(x: a): a { x }", "f", "type parameters"],
    ["procedure P(); {}", "{", "no ';'"],
    ["#if A\nconst c: int;", "#if A", "no '#endif'"],
    ["#line one", "#line one", "line number"],
    ["#pragma", "#pragma", "unknown pragma"],
    ["type T; const a: T extends b;", "extends", "no longer"],
    [body("P(1);"), "P", "must start with 'call'"],
    [body("r := 1; var x: int;"), "var", "at the start"],
    [body("goto L;"), "L", "no label"],
    [body("if (*) { break; }"), "break;", "not in a loop"],
    [body("L: r := 1; while (*) { break L; }"), "L", "not the label"],
  ]));

describe("Civl", () =>
  each([
    ["yield procedure P();", "yield", "Civl"],
    ["left action A() {}", "left", "Civl"],
    ["pure action A() {}", "pure", "'action' belongs to Civl"],
    ["invariant I();", "invariant", "Civl"],
    ["var {:layer 0, 1} x: int;", "{:layer", "Civl"],
    ["procedure P({:linear} x: int);", "{:linear", "Civl"],
    ["procedure P(); refines A;", "refines", "Civl"],
    ["procedure P(); preserves true;", "preserves", "Civl"],
    ["procedure P(); requires call I();", "call", "Civl"],
    [body("async call P(1);"), "async", "Civl"],
    [body("par A() | B();"), "par", "Civl"],
    [body("call A() | B();"), "|", "Civl"],
    [body("yield;"), "yield", "Civl"],
  ]));

describe("names", () =>
  each([
    ["procedure P(x, y: T) { assert x + y; }", "T", "no type 'T'"],
    ["const c: int; var c: bool;", "c", "declared twice"],
    ["procedure P(x: int) { var x: int; }", "x", "declared twice"],
    ["type bv3;", "bv3", "bit-vector"],
    ["type T a; const c: T;", "T", "takes 1 argument, not 0"],
    ["type A = [int]A;", "A", "cycle"],
    ["type T; function f<T>(x: int): int;", "T", "name of a declared type"],
    ["function f<a>(x: int): int;", "a", "must occur"],
    ["const m: <a>[int]int;", "a", "must occur"],
    ["const {:ignore} c: int; axiom c > 0;", "c", "no variable"],
    ["const {:note d} c: int;", "d", "no variable"],
    ["datatype D { C({:note d} x: int) }", "d", "no variable"],
    ["var g: int; axiom g > 0;", "g", "an axiom cannot use"],
    ["var g: int; function f(): int { g }", "g", "body cannot use"],
    ["function f() returns (r: int) { r }", "r", "no variable"],
    ["var g: int; pure procedure P() { assert g > 0; }", "g", "pure procedure"],
    ["procedure Q(); pure procedure P() { call Q(); }", "Q", "not pure"],
    ["procedure P(x: int); requires old(x) > 0;", "old(x)", "no earlier state"],
    ["procedure P() returns (r: int); requires r > 0;", "r", "no variable"],
    ["implementation P() {}", "P", "no procedure"],
    ["axiom (forall x: int :: {x} true);", "x", "more than a variable"],
    ["axiom (forall x: int :: {x < 1} true);", "x < 1", "cannot contain '<'"],
    ["axiom (forall x, y: int :: {x + 1} true);", "{x + 1}", "mention the variable 'y'"],
    ["datatype D { C(d: D) }", "D", "can be built"],
    [body("L: if (*) { L: }"), "L", "declared twice"],
    [body("r, r := 1, 2;"), "r", "assigned twice"],
    [body("r := 1, 2;"), "r := 1, 2;", "2 values to 1 target"],
    [body("call P(1);"), "call P(1);", "gives 1 result, not 0"],
    [body('assert {:id "a"} true; assume {:id "a"} true;'), 'assume {:id "a"} true;', "the id"],
    [body("var {:assumption} a: bool; a := true;"), "a", "'a && e'"],
  ]));

describe("types", () =>
  each([
    ["axiom !((1 + true) * 2 > 0);", "1 + true", "int and bool"],
    ["axiom 1 / 2 == 0;", "1 / 2 == 0", "real and int"],
    ["axiom 1;", "1", "must be bool"],
    ["axiom 1 : bool;", "1", "must be bool"],
    ["axiom 1bv8[9:5] == 1bv4;", "1bv8[9:5]", "at least 9 bits"],
    ["axiom (if true then 1 else 1.0) > 0;", "if true then 1 else 1.0", "one type"],
    ["const m: [int]int; axiom m[1, 2] > 0;", "m[1, 2]", "takes 1 key"],
    ["const m: int; axiom m[1] > 0;", "m", "only a map"],
    ["function f<a>(x, y: a): bool; axiom f(1, true);", "true", "argument 2 of 'f' must be int"],
    ["function {:inline} f<a>(x: a): a { 5 }", "5", "must be a"],
    ["type T a; axiom (forall<a> x: a, y: T a :: x == y);", "x == y", "a and T a"],
    ["const m: <a>[a]a; function f<b>(): <a>[a]b; axiom m == f();", "m == f()", "cannot be applied"],
    ["function f<b>(): b; axiom (var y := f(); (forall<a> x: a :: x == y));", "y", "not in scope"],
    ["function f(int): bool; axiom (forall<a> x: int :: {f(x)} true);", "{f(x)}", "involve the type 'a'"],
    ["function {:inline} f(): int { g() } function {:define} g(): int { f() }", "f", "f → g → f"],
    ["function {:inline} f(x: int): bool { (forall y: int :: {f(y)} true) }", "f", "recursive"],
    ["function {:inline} f(): int;", "f", "needs a body"],
    ["function {:inline 2} f(): int { 1 }", "2", "'true' or 'false'"],
    ["procedure P(x: int); implementation P(y: bool) {}", "y", "must be int"],
    ["const c: int; procedure P(); modifies c;", "c", "constant"],
    ["var g: int; procedure Q(); modifies g; procedure P() { call Q(); }", "Q", "modifies 'g'"],
    [`${LIST} axiom l->size > 0;`, "size", "no field"],
    [`${LIST} axiom l is Snoc;`, "Snoc", "no constructor"],
    ["datatype D { A(x: int), B(x: bool) }", "x", "must be int"],
    [body("g := 1;"), "g", "modifies clause"],
    [body("havoc n;"), "n", "an input"],
    [body("call c := P(1);"), "c", "a constant"],
    [body("r := true;"), "r", "cannot be assigned bool"],
    [body("assert {:verified_under 1} true;"), "{:verified_under 1}", "takes a bool"],
  ]));

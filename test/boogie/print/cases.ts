import type { Program } from "../../../src/ivl/language.js";
import { add, equal, forall, INT, int, multiply, variable } from "../../../src/ivl/terms.js";
import { parsed, structured } from "../../prove/structured.js";

/** `x * 2^60`, in 61 terms. */
function doubled(name: string) {
  let term = add(variable(name, INT), int(0));
  for (let i = 0; i < 60; i++) term = add(term, term);
  return equal(term, multiply(int(2n ** 60n), variable(name, INT)));
}

const shared = (): Program => {
  const { procedure, ...rest } = parsed("procedure shared { var x: int; start: return; }");
  const conditions = [doubled("x"), forall([variable("k", INT)], doubled("k"))];
  const commands = conditions.map((condition, id) => ({ kind: "assert" as const, id, condition }));
  return { ...rest, procedure: { ...procedure, blocks: [{ label: "start", commands, successors: [] }] } };
};

/** Programs, and the ids that fail. In a structured one an id is a line's number. */
export const CASES: Record<string, [Program, number[]]> = {
  "check is not assumed": [structured("var x: int;\ncheck x > 0;\nassert x > 0;\nassert x > 0;\ntrace x;"), [2, 3]],
  "an assertion at a head is no invariant": [
    parsed(`procedure p { var i: int;
      start: i := 0; goto head;
      head: invariant {1, 2} i <= 9; assume i >= 0; goto next;
      next: assert {3} i < 9; i := 1; goto head; }`),
    [3],
  ],
  "the first block is a head": [
    parsed("procedure p { var i: int; head: invariant {1, 2} i == 0; i := i + 1; goto head; }"),
    [1, 2],
  ],
  "two entries": [
    parsed(`procedure p { var i: int;
      start: i := 0; goto a, b;
      a: invariant {1, 2} i >= 0; i := i + 1; goto b;
      b: assert {3} i >= 0; assert {4} i < 5; goto a; }`),
    [4],
  ],
  "a false axiom": [
    parsed("const c: int; axiom about c: c != c + 0; procedure p { s: assert {1} c == 1; return; }"),
    [],
  ],
  "is not another's": [parsed("const c: int; procedure p { s: assert {1} c == 1; return; }"), [1]],
  "nor is one that is not reached": [
    parsed("const c: bool; axiom about c: c && !c; procedure p { s: assert {1} false; return; }"),
    [1],
  ],
  "a macro": [parsed("function f(x: int): int { x + 1 } procedure p { s: assert {1} f(1) == 2; return; }"), []],
  "its namesake": [parsed("function f(x: int): int { x + 2 } procedure p { s: assert {1} f(1) == 2; return; }"), [1]],
  maps: [
    structured(`var m: [int]int, h: [ref][int]int, r: ref, x: int;
      assert m[0 := m[0]] == m;
      assert h[r := h[r][1 := h[r][1]]] == h;
      assert constantMap<[int]int>(x)[7] == x;
      assert m[0 := 1] == m;`),
    [5],
  ],
  numbers: [
    structured(`var x: int;
      assume x == -7;
      assert x div 2 == -4 && x mod -2 == 1 && x div -2 == 4 && - -x == x && 1 - (x - 1) == 9;
      assert floor(intToReal(x) div real(2)) == -4;
      assert (x > 0 ==> x > 1) ==> x > 2;`),
    [5],
  ],
  bits: [
    structured(`var b: bits8;
      assume b == bits8(-2);
      assert bitLess(b, bits8(0)) && shiftRight(b, bits8(1)) == bits8(255) && bitsToInt(b) == 254;
      assert resizeBits<bits16>(b) == bits16(65534) && resizeBits<bits4>(b) == bits4(14) && intToBits<bits8>(510) == b;
      assert bitDivideUnsigned(b, bits8(100)) == bits8(2) && bitRemainderUnsigned(b, bits8(100)) == bits8(54);
      assert concatenate<bits16>(concatenate<bits12>(bits4(1), b), bits4(0)) == bits16(8160);
      assert shiftRightUnsigned(b, bits8(1)) == bits8(255);`),
    [7],
  ],
  floats: [
    structured(`var f: float64;
      assume isNaN(f);
      assert f == float64(NaN) && !floatEqual(f, f) && floatNegate(float32(0)) == float32(-0);
      assert floatAdd(float64(0.1), float64(0.2)) == float64(0.30000000000000004);
      assert floatMultiply(float64(5e-324), float64(4503599627370496)) == float64(2.2250738585072014e-308);
      assert floatMultiply(float32(-3.4028234663852886e38), float32(2)) == float32(-Infinity);
      assert floatToFloat<float64>(float32(1.401298464324817e-45)) == float64(1.401298464324817e-45);
      assert floatAbs(float32(-0)) == float32(-0);`),
    [8],
  ],
  names: [
    parsed(`const "bv8": int; const "a b": int; const a_b: int; const "": "type"; const "and": bool;
      function abs(x: int): int; function "select"(x: int): int; function "fp.abs"(x: int): int;
      axiom about abs: (forall k: int :: { abs(k) } abs(k) == 7);
      procedure "procedure" { var k: int, "#if": int, "while": "type", "é": int, "è": int, "1": int, "$0": int;
      "goto": "#if" := abs(k); "while" := ""; "é" := 1; "è" := 2; "1" := 3; assume "and";
        assert {1} "#if" == 7 && "é" + "è" == "1" && "select"("bv8") + "fp.abs"("$0") >= "fp.abs"("$0") + "select"("bv8");
        assert {2} "a b" == a_b; return; }`),
    [2],
  ],
  triggers: [
    structured(`function f(x: int, y: int): int;
      assume (forall x: int, y: int :: { f(x, 0) } { x, y } { f(x, y) > 0 } { f(quot(x, 2), y) } f(x, y) > 0);
      assert f(1, 2) > 0;`),
    [],
  ],
  "shared terms": [shared(), []],
};

import { describe, expect, it } from "vitest";
import { useProver } from "./harness.js";

const { prove, failing } = useProver();

const DECLARATIONS = `function word(v: int): bits32 { intToBits<bits32>(v) }
  function signed(w: bits32): int { ite(bitsToInt(w) > 2147483647, bitsToInt(w) - 4294967296, bitsToInt(w)) }
  var x: int, y: int, big: int, a: [int]int, f: float64, s: float32, r: real, cells: [ref]float32, o: ref, p: ref;
  assume isInt(x) && isInt(y);`;
const CLAIM_LINE = 6;

function claiming(claim: string, traced = ""): string {
  return `${DECLARATIONS}\ntrace ${traced};\nassert ${claim};`;
}

describe("a true claim", () => {
  it.each([
    "signed(bitNot(word(x))) == -x - 1",
    "signed(bitXor(word(signed(bitXor(word(x), word(y)))), word(y))) == x",
    "signed(bitAnd(word(x), word(7))) == x mod 8",
    "x > 0 ==> signed(bitAnd(word(x), word(x - 1))) < x",
    "signed(shiftRight(word(x), word(1))) == x div 2",
    "bitLess(resizeBits<bits64>(word(-1)), bits64(0))",
    "(forall k: int :: a[k] == signed(bitOr(word(k), word(y)))) ==> a[x] == signed(bitOr(word(x), word(y)))",
    "!isNaN(f) ==> floatLessOrEqual(float64(0), floatMultiply(f, f))",
    "floatLess(float32(0), s) ==> floatLessOrEqual(s, floatAdd(s, s))",
    "r > real(0) ==> r div real(2) < r",
    "(forall k: int :: k > 0 ==> k > y) ==> y <= 0",
    "(forall k: int :: a[k] <= a[k + 1]) ==> a[x] <= a[x + 3]",
    "(forall k: int :: a[2 * k] == 0) ==> a[4] == 0",
    "(forall k: int :: a[k + y] > 0) ==> a[x] > 0",
    "(exists k: int :: 2 * k == x) ==> x mod 2 == 0",
  ])("%s is proved", async (claim) => {
    expect(await failing(claiming(claim))).toEqual([]);
  });
});

describe("a false claim", () => {
  it.each([
    "signed(word(big)) == big",
    "signed(word(x + y)) == x + y",
    "signed(bitOr(word(x), word(y))) >= x",
    "floatEqual(f, f)",
    "floatEqual(cells[o := s][p], cells[p]) || isNaN(cells[p])",
    "length(o) > 0 && floatLess(float32(1), s) ==> floatLess(s, floatMultiply(s, s))",
    "x * x != 1369",
    "x div y * y <= x",
    "(forall k: int :: a[k] <= a[k + 1]) ==> a[x] < a[x + 3]",
  ])("%s fails", async (claim) => {
    expect(await failing(claiming(claim))).toEqual([CLAIM_LINE]);
  });

  it.each([
    ["signed(bitXor(word(x), word(1234567))) != -2", "x", [1234567n ^ -2n]],
    ["!(f == float64(-0) && s == float32(1.5))", "f, s", [-0, 1.5]],
    ["!(isNaN(f) && isInfinite(s) && isNegative(s))", "f, s", [Number.NaN, Number.NEGATIVE_INFINITY]],
    ["r * real(4) != real(-1)", "r, a", [-0.25, undefined]],
  ])("%s gives the values that refute it", async (claim, traced, values) => {
    const { failures } = await prove(claiming(claim, traced));
    expect(failures).toEqual([{ id: CLAIM_LINE, confirmed: true, trace: [{ id: CLAIM_LINE - 1, values }] }]);
  });
});

import { expect, test } from "vitest";
import { infer } from "../../src/index.js";
import { formatInference } from "../../src/report/infer-format.js";
import { verifyBoogie } from "./verify-boogie.js";

const COUNTING = `var g: int;
procedure Step(); modifies g; ensures g == old(g) + 1;
procedure Count(n: int) requires 0 <= n; modifies g; ensures g == old(g) + n;
{ var i: int; i := 0;
  while (i < n) { call Step(); i := i + 1; } }`;

async function outcomes(text: string, options = {}) {
  const { problems, methods } = await verifyBoogie(text, options);
  expect(problems).toEqual([]);
  return methods.map(({ verdict, failures, inferred }) => ({
    verdict,
    failing: failures.map(({ location }) => location.line),
    inferred: inferred?.map(({ location, invariants }) => [location.line, ...invariants]),
  }));
}

test("verify infers what a procedure needs, unless it is told not to", async () => {
  expect(await outcomes(COUNTING)).toEqual([
    { verdict: "verified", failing: [], inferred: [[5, "g == i + old(g)", "i <= n"]] },
  ]);
  expect(await outcomes(COUNTING, { infer: false })).toMatchObject([{ verdict: "failed", inferred: undefined }]);
});

test("a procedure that verifies as written gets nothing", async () => {
  const text = "procedure P() { var i: int; i := 0; while (i < 9) { i := i + 1; } assert 9 <= i; }";
  expect(await outcomes(text)).toEqual([{ verdict: "verified", failing: [], inferred: undefined }]);
});

test("only the real errors remain, and a wrong invariant is one", async () => {
  const text = `procedure P() { var i: int; i := 0;
    while (i < 9) { i := i + 1; }
    assert i == 9;
    assert i == 8; }
    procedure Q() { var i: int; i := 0; while (i < 9) invariant i != 5; { i := i + 1; } }`;
  expect(await outcomes(text)).toMatchObject([
    { verdict: "failed", failing: [4] },
    { verdict: "failed", failing: [5] },
  ]);
});

test("what every small input satisfies is still not proved", async () => {
  const text = `procedure P(n: int) { var i: int; i := 0;
    top: if (i < n) { i := i + 1; goto top; }
    assert i < 1000; }`;
  expect(await outcomes(text)).toMatchObject([{ verdict: "failed", failing: [3] }]);
});

test("invariants are in the source's own words", async () => {
  const text = `type Ref; type Field _; const size: Field int; var H: <a>[Ref, Field a]a;
    procedure Row(k: int, n: int) returns (m: [int, int]real)
      ensures (forall j: int :: 0 <= j && j < n ==> m[k, j] == 0.25);
    { var j: int; j := 0; while (j < n) { m[k, j] := 0.25; j := j + 1; } }
    procedure Grow(o: Ref) requires H[o, size] > 0; modifies H; ensures H[o, size] > 0;
    { while (*) { H[o, size] := H[o, size] + 1; } }`;
  expect((await outcomes(text)).map(({ inferred }) => inferred)).toEqual([
    [[4, expect.stringMatching(/^\(forall ([jk]'): int :: 0 <= \1 && \1 < j ==> m\[k, \1\] == 0\.25\)$/)]],
    [[6, "0 < H[o, size]"]],
  ]);
});

test("`infer` prints them, and does not write them", async () => {
  const inputs = [{ path: "count.bpl", text: COUNTING }];
  const result = await infer(inputs, { jobs: 1, cache: false });
  expect(result.ok).toBe(true);
  expect(formatInference(result, {})).toContain("line 5:\n    invariant g == i + old(g);\n    invariant i <= n;\n");
  expect(await infer(inputs, { write: true })).toMatchObject({ ok: false, written: [] });
});

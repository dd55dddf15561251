import { describe, expect, it } from "vitest";
import { useProver } from "./harness.js";

const { illustrate } = useProver();

describe("an illustration", () => {
  const program = `var x: int, y: int;
    trace x, y;
    trace x == 3;
    trace y == 4;
    trace x == 5;
    assert x + y < 100;`;
  const failures = [{ id: 6, confirmed: true }];

  it("grants the earlier of two wishes that conflict, and none that would hide the failure", async () => {
    const [example] = await illustrate(program, { failures, wishes: [3, 4, 5] });
    const [x, y] = example?.trace[0]?.values ?? [];
    expect(x).toBe(3n);
    expect(y).toBeGreaterThanOrEqual(97n);
  });

  it("shows values that the quantified assumptions allow", async () => {
    const source = `var a: [int]int;
      assume (forall k: int :: 0 <= k && k < 2 ==> 1000 <= a[k] && a[k] < 1002);
      trace a[0], a[1];
      assert a[0] == 1000;`;
    const [example] = await illustrate(source, { failures: [{ id: 4, confirmed: false }], wishes: [] });
    expect(example?.trace[0]?.values).toEqual([1001n, expect.toBeOneOf([1000n, 1001n])]);
  });

  it("has nothing for an assertion that holds", async () => {
    expect(await illustrate(program.replace("x + y < 100", "x <= x + y * 0"), { failures, wishes: [] })).toEqual([]);
  });
});

import { describe, expect, test } from "vitest";
import type { ContractOptions } from "../../src/show/contract.js";
import { contractsText } from "../../src/workspace/showing.js";
import { verifyQuickly } from "../verify-quickly.js";
import { analysed, withPrintedContracts } from "./reprinting.js";

function shown(text: string, name: string, options: ContractOptions = {}): string {
  return contractsText(analysed([{ path: "Main.java", text }]).contracts, name, options);
}

/** The example of Raghavan and Leavens: a shared precondition over two nested cases. */
const NESTED = `/*@ requires n > 0;
  @ {| requires n < 9; ensures \\result == n;
  @ also requires n >= 9; ensures \\result == 9; |}
  @*/`;

const SHAPES = `abstract class Shape<T> {
  public int size;
  /*@ public normal_behavior
    @   requires scale > 0 && size > 0;
    @   assignable \\nothing;
    @   ensures \\result >= 3 && (\\forall T n; n == key ==> n != null);
    @*/
  public abstract int sides(int scale, T key);
}
final class Square extends Shape<String> {
  public int size;
  private int edges;
  /*@ also public behavior
    @   old int limit = size; requires n > limit; diverges n == 7;
    @   signals_only IllegalStateException, ArithmeticException;
    @   signals (IllegalStateException problem) problem != null;
    @   ensures \\result == 4;
    @ also private normal_behavior
    @   forall int k; requires edges == k; ensures edges == k;
    @*/
  public int sides(int n, String name) { return 4; }
}
class Line extends Shape<String> {
  public int sides(int size, String name) { return 2; }
}`;

describe("an effective contract", () => {
  test("has a flat case for each leaf, with its defaults and origin", () => {
    const leaf = (guard: string, result: string) => `// from Main.clip(int), Main.java:1
  @ behavior
  @   requires n > 0;
  @   requires ${guard};
  @   diverges false;
  @   assignable \\everything;
  @   ensures \\result == ${result};
  @   // by default: signals_only RuntimeException;
  @   // by default: signals (Exception) true;`;
    expect(shown(`class Main { ${NESTED} int clip(int n) { return 0; } }`, "Main.clip")).toBe(
      `// Main.clip(int)\n/*@ ${leaf("n < 9", "n")}\n  @ also\n  @ ${leaf("n >= 9", "9")}\n  @*/\nint clip(int n);\n`,
    );
  });

  test("puts an inherited case in the override's terms", () => {
    const text = shown(SHAPES, "Square.sides");
    expect(text).toContain("// from Shape.sides(int,Object), Main.java:3");
    expect(text).toContain("requires n > 0 && ((Shape) this).size > 0;");
    expect(text).toContain("(\\forall String n2; n2 == name ==> n2 != null)");
    expect(shown(SHAPES, "Line.sides")).toContain("requires size > 0 && this.size > 0;");
  });

  test("tells an enclosing instance from an inherited one", () => {
    const text = `class Main { int n; class Heir extends Main { /*@ ensures Main.this.n == n; @*/ void m() { } } }`;
    expect(shown(text, "m")).toContain("ensures Main.this.n == n;");
  });

  test("shows an audience only its cases", () => {
    expect(shown(SHAPES, "Square.sides")).toContain("edges == k");
    expect(shown(SHAPES, "Square.sides", { visibility: "public" })).not.toContain("edges");
    expect(shown("class Main { void m() { } }", "m", { visibility: "public" })).toContain("hidden from them");
  });

  test("comes from the library for a library method", () => {
    expect(shown("class Main { }", "Math.abs(int)")).toContain("// from java.lang.Math.abs(int), in the library");
  });

  test.each([
    "a - (b - 1) * -(-a) == (a + b) % 2 << 1",
    "(p ==> a > 0) ==> p || !(a < b && p)",
    "a < b <==> p",
    "(p ? a : b) + (int) (a * 2L) > (char) a + '\\n'",
    "(\\sum int i, j; 0 <= i && i < j; i) > (\\let int k = \\old(a); k)",
    '((Object) s) instanceof String && s.equals("*\\057\\"") && 1.5f < 1e+21',
  ])("prints %s as it is written", (predicate) => {
    const text = `class Main { /*@ ensures ${predicate}; @*/ void m(int a, int b, boolean p, String s) { } }`;
    expect(shown(text, "m")).toContain(`ensures ${predicate.replace("((Object) s)", "(Object) s")};`);
  });
});

describe("the steps", () => {
  const steps = shown(SHAPES, "Square.sides", { steps: true }).split(/^\/\/ Step \d+: /m);

  test("each do their part", () => {
    expect(steps).toHaveLength(12);
    expect(steps[0]).not.toContain("name != null");
    expect(steps[1]).toContain("requires name != null;");
    expect(steps[2]).toContain("(no change)");
    expect(steps[6]).not.toContain("Shape");
    expect(steps[7]).toContain("from Shape.sides");
    expect(steps[8]).toContain("signals (Exception e) e instanceof IllegalStateException ==>");
    expect(steps[9]).toContain("requires name != null && n > 0 && ((Shape) this).size > 0;");
    expect(steps[10]).toContain("\\only_assigned(\\nothing)");
    expect(steps[11]).toContain(
      "requires name != null && (\\let int limit = size; n > limit) || name != null && n > 0",
    );
  });

  test("are each legal JML", () => {
    for (const annotation of steps.flatMap((step) => step.match(/^\/\*@.*?^ {2}@\*\//ms) ?? [])) {
      const text = SHAPES.replace(/\/\*@ also.*?@\*\//s, () => annotation);
      expect(() => analysed([{ path: "Main.java", text }])).not.toThrow();
    }
  });
});

describe("verifying the printed contracts", () => {
  async function verdicts(files) {
    const { methods } = await verifyQuickly(files);
    return Object.fromEntries(methods.map(({ signature, verdict }) => [signature, verdict]));
  }

  test.each([
    [
      "nested cases",
      `class Main {
        ${NESTED} int right(int n) { return n < 9 ? n : 9; }
        ${NESTED} int wrong(int n) { return n <= 9 ? n : 10; }
        int careless() { return right(0); }
      }`,
      ["Main.wrong(int)", "Main.careless()"],
    ],
    ["inherited cases", SHAPES, ["Line.sides(int,java.lang.String)"]],
    [
      "defaults",
      `class Main {
        int count;
        int divides(int n) { return 1 / n; }
        //@ signals_only ArithmeticException;
        int mayDivide(int n) { return 1 / n; }
        void raises() { throw new IllegalStateException(); }
        //@ normal_behavior requires true;
        void promises() { raises(); }
        /*@ pure @*/ String name() { return null; }
        //@ ensures \\result == 0;
        static int fresh() { return new Main().count; }
      }`,
      ["Main.divides(int)", "Main.promises()", "Main.name()"],
    ],
  ])("gives the same verdicts for %s", async (_, text, failing) => {
    const files = [{ path: "Main.java", text }];
    const before = await verdicts(files);
    expect(Object.keys(before).filter((each) => before[each] !== "verified")).toEqual(failing);
    const printed = withPrintedContracts(files);
    expect(printed[0].text).not.toContain("{|");
    expect(await verdicts(printed)).toEqual(before);
  });
});

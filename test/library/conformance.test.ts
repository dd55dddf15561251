// Runs the installed JDK on seeded inputs, and evaluates the contracts under `specs/` on what it does.
// `npm run test:slow` makes a few calls of each method, and `npm run test:library` many. LIBRARY_SEED picks other inputs.

import { beforeAll, describe, expect, test } from "vitest";
import { entryOf, methodName, runnerInput } from "./contract-trees.js";
import { hasJdk, jdkVersion, runJavaFolder } from "./jdk.js";
import { faultyMethods, plantFaults } from "./planted-faults.js";
import { runnableLibrary } from "./runnable-library.js";

const IS_FULL = import.meta.env.MODE === "library";
const TRIALS_PER_METHOD = IS_FULL ? 4000 : 60;
const ABSENT = "this JDK lacks it";

/** The fields of each line that the runner prints, for each run. */
function accountsOf(input: string): string[][][] {
  // Reflection tells a method's own NullPointerException by its stack, which the second compiler would leave out.
  const compiler = IS_FULL ? "-XX:-OmitStackTraceInFastThrow" : "-XX:TieredStopAtLevel=1";
  const options = ["--add-opens", "java.base/java.util=ALL-UNNAMED", compiler];
  const lines = runJavaFolder("runner", input, [...options, "ContractRunner", process.env.LIBRARY_SEED ?? "1"]);
  const accounts = lines.join("\n").split(/(?<=^calls.*)\n/m);
  return accounts.map((account) => account.split("\n").map((line) => line.split("\t")));
}

const rows = (account: string[][], kind: string) =>
  account.filter(([first]) => first === kind).map((row) => row.slice(1));
const methodOf = ([name]: string[]) => name.replace(/#\d+$/, "");

describe.skipIf(!hasJdk)("the contracts, run against the JDK", () => {
  let account: string[][];
  let accountsOfFaults: string[][][];

  beforeAll(() => {
    const [right, wrong] = [runnableLibrary(), runnableLibrary(plantFaults)];
    expect([...right.diagnostics, ...wrong.diagnostics].map(({ message }) => message)).toEqual([]);
    const whole = [TRIALS_PER_METHOD, right.methods.map((method) => entryOf(right.contracts, method))];
    const faults = faultyMethods.map((name) => {
      const method = wrong.methods.find((each) => methodName(each) === name) ?? expect.unreachable(name);
      return [3000, [entryOf(wrong.contracts, method)]];
    });
    [account, ...accountsOfFaults] = accountsOf(runnerInput(right.program, right.classes, [whole, ...faults]));
  }, 3_600_000);

  test("none is broken", () => {
    expect(rows(account, "breach")).toEqual([]);
  });

  test("every case is exercised, except those in not-exercised.txt", async () => {
    const cases = rows(account, "case");
    const missed = cases.filter(([, status]) => status !== "exercised");
    const absent = missed.filter(([, status]) => status === ABSENT);
    const lines = missed.filter((row) => !absent.includes(row)).map(([name, reason]) => `${name}: ${reason}\n`);
    await expect(lines.sort().join("")).toMatchFileSnapshot("not-exercised.txt");
    // The contracts cover the methods that came with Java 21.
    expect(absent.length).toBeLessThan(jdkVersion < 21 ? cases.length / 20 : 1);
    if (!IS_FULL) return;
    const count = (some: string[][]) => `${some.length} cases of ${new Set(some.map(methodOf)).size} methods`;
    const exercised = cases.filter((row) => !missed.includes(row));
    console.log(`JDK ${jdkVersion}: ${count(cases)}; exercised ${count(exercised)} in ${rows(account, "calls")} calls`);
    console.log(`Not in this JDK: ${count(absent)}`, ...new Set(absent.map(methodOf)));
  });

  test("the guard of every postcondition holds at least once", () => {
    expect(rows(account, "idle")).toEqual([]);
  });

  test.each(faultyMethods.map((name, index) => [name, index]))("a fault planted in %s is caught", (_, index) => {
    expect(rows(accountsOfFaults[index], "breach")).not.toEqual([]);
  });
});

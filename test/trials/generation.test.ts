import { expect, it } from "vitest";
import { callText } from "../../src/trials/call-text.js";
import { Catalogue } from "../../src/trials/catalogue.js";
import { Generator } from "../../src/trials/generate/generator.js";
import { hintsFor } from "../../src/trials/generate/hints.js";
import { mutated } from "../../src/trials/generate/mutation.js";
import { Random } from "../../src/trials/generate/random.js";
import { commentText, quoted } from "../../src/trials/text/literals.js";
import { analyse } from "../../src/workspace/analysis.js";

const { contracts } = analyse([
  {
    path: "Box.java",
    text: `
      class Part {}
      class Box {
        private final int[] counts = new int[4];
        private /*@ rep @*/ Part own = new /*@ rep @*/ Part();
        Part shared = new Part();
        void use(int[] other, Part part, /*@ nullable @*/ String name, int n) { if (n == 4711) counts[0] = 1; }
      }`,
  },
]);
const method = contracts.program.findClass("Box").methods.find(({ name }) => name === "use");

/** Fresh calls, each followed by a mutation of it. */
function calls(seed, count) {
  const random = new Random(seed, "use");
  const sources = {
    catalogue: new Catalogue(contracts),
    hints: hintsFor(contracts, method),
    random,
    standIns: new Set(),
  };
  return Array.from({ length: count }, () => new Generator(sources).call(method)).flatMap((call) => [
    call,
    mutated(sources, call),
  ]);
}

const sample = calls(1, 400);
const fieldOf = (call, name) => call.objects[call.receiver.id].fields?.find((each) => each.name === name).value;
const isPassed = (call, name) => call.args.some(({ id }) => id !== undefined && id === fieldOf(call, name)?.id);

it("draws the same calls from the same seed, and others from another", () => {
  expect(calls(1, 20)).toEqual(calls(1, 20));
  expect(calls(2, 20)).not.toEqual(calls(1, 20));
});

it("draws the bounds of a type, and the program's constants with their neighbours", () => {
  const numbers = sample.map(({ args }) => args[3].text);
  for (const edge of ["0", "-1", "2147483647", "-2147483648", "4710", "4711", "4712"]) expect(numbers).toContain(edge);
});

it("gives null only where it is allowed", () => {
  const nullable = [0, 1, 2].map((i) => sample.some(({ args }) => args[i].kind === "null"));
  expect(nullable).toEqual([false, false, true]);
});

it("aliases what may be shared, but never an owned object or a confined array", () => {
  const aliased = ["shared", "own", "counts"].map((name) => sample.some((call) => isPassed(call, name)));
  expect(aliased).toEqual([true, false, false]);
});

it("keeps the length that a final array is created with", () => {
  const lengths = sample.flatMap((call) => call.objects[fieldOf(call, "counts")?.id]?.length ?? []);
  expect([...new Set(lengths)]).toEqual([4]);
});

it("also makes objects with their constructors and methods", () => {
  const texts = sample.filter(({ steps }) => steps).map((call) => callText(contracts, call));
  expect(texts.some((lines) => lines[0] === "Box box = new Box();" && lines.at(-2).startsWith("box.use("))).toBe(true);
});

it("keeps text from becoming Java", () => {
  expect(quoted('"\n\\u0022\u2028')).toBe('"\\"\\n\\\\u0022\\u2028"');
  expect(commentText("a\\u000a\nb")).toBe("a\\ u000a b");
});

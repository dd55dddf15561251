import { describe, expect, test } from "vitest";
import { verifyQuickly } from "../verify-quickly.js";

const run = (...texts) => verifyQuickly(texts.map((text, i) => ({ path: `File${i}.java`, text })));
const unit = ({ methods }, name) => methods.find((method) => method.name === name);

const EVENT = `
class Dial { int value; int spare; }
void event Turned {
  Dial dial;
  relies requires true ensures dial.value >= 0 && dial.spare == 1
  requires true
  ensures dial.value >= 0 && dial.value <= 9
}`;

const announcer = (name, claim) => `
  void ${name}(Dial dial) {
    announce Turned(dial) { dial.value = 20; dial.spare = 1; }
    //@ assert ${claim};
  }`;

const ANNOUNCERS = `class Hand {
  ${announcer("both", "dial.value >= 0")}
  ${announcer("handlersOnly", "dial.value <= 9")}
  ${announcer("bodyOnly", "dial.spare == 1")}
  ${announcer("neither", "dial.value == 5")}
}`;

describe("after an announcement", () => {
  test("a note says which side of the disjunction loses a fact", async () => {
    const result = await run(EVENT, ANNOUNCERS);
    const notes = (name) => unit(result, name).failures.map((failure) => failure.notes);
    expect(notes("both")).toEqual([]);
    expect(notes("handlersOnly")).toEqual([[expect.stringContaining("not from the relies postcondition (Qr)")]]);
    expect(notes("bodyOnly")).toEqual([[expect.stringContaining("not from the handlers' postcondition (Qe)")]]);
    expect(notes("neither")).toEqual([[]]);
  });

  test("no handler, right or wrong, changes an announcer's verdict", async () => {
    const handler = (code) => `class Handler {
      Handler() { register(this); }
      when Turned do handle;
      void handle(Turned next) { ${code} }
    }`;
    const verdicts = ({ methods }) =>
      methods
        .filter((method) => method.className === "Hand")
        .map(({ name, verdict, failures }) => [name, verdict, failures.map((failure) => failure.location)]);
    const alone = verdicts(await run(EVENT, ANNOUNCERS));
    expect(new Set(alone.map(([, verdict]) => verdict))).toEqual(new Set(["verified", "failed"]));
    for (const [code, verdict] of [
      ["next.invoke(); dial.value = 5; dial.spare = 1;", "verified"],
      ["dial.value = -1;", "failed"],
    ]) {
      const result = await run(EVENT, ANNOUNCERS, handler(code));
      expect(unit(result, "handle").verdict).toBe(verdict);
      expect(verdicts(result)).toEqual(alone);
    }
  });
});

test("each failure names the party at fault and the clause that it broke", async () => {
  const { methods } = await run(`
    class Dial { int value; }
    void event Turned {
      Dial dial;
      relies
        ensures dial.value >= 0
      requires dial.value < 50
      assumes {
        next.invoke();
        establishes dial.value == 1;
      }
      ensures dial.value == 2
    }
    class Parties {
      when Turned do handle;
      void handle(Turned next) {
        next.invoke();
        refining establishes next.dial().value == 1 { }
      }
      void tooSoon(Dial dial) { announce Turned(dial) { dial.value = 0; } }
      void tooLow(Dial dial) { dial.value = 0; announce Turned(dial) { dial.value = -1; } }
    }`);
  const blamed = methods.flatMap(({ name, failures }) =>
    failures.map(({ party, clause }) => [name, party, clause.sourceLine.trim()]),
  );
  expect(blamed).toEqual([
    ["Turned", "event", "ensures dial.value == 2"],
    ["handle", "handler", "refining establishes next.dial().value == 1 { }"],
    ["tooSoon", "announcer", "requires dial.value < 50"],
    ["tooLow", "body", "ensures dial.value >= 0"],
  ]);
});

test("a mismatch has the two statements side by side", async () => {
  const { problems } = await run(`
    void event Rung { int times; assumes { if (times > 0) next.invoke(); } }
    class Bell {
      when Rung do guard;
      when Rung do extra;
      void guard(Rung next) { if (times >= 0) next.invoke(); }
      void extra(Rung next) { if (times > 0) next.invoke(); next.invoke(); }
    }`);
  expect(problems.map(({ comparison }) => comparison.map(({ title, text }) => `${title}: ${text}`))).toEqual([
    ["event Rung: times > 0", "handler guard: times >= 0"],
    ["event Rung: ", "handler extra: next.invoke();"],
  ]);
});

test("a postcondition that nothing can meet gets a warning", async () => {
  const { warnings } = await run(`
    class Dial { int value; int spare; }
    int event Turned {
      Dial dial;
      relies ensures dial.value > old(dial.value)
      assumes {
        establishes dial.value == old(dial.value) + 1;
        assignable dial.spare ensures dial.value == old(dial.value) + 1;
        establishes \\result > 0;
      }
      ensures \\result > 0 && \\result < 0
    }`);
  expect(warnings.map(({ location }) => location.sourceLine.trim())).toEqual([
    "assignable dial.spare ensures dial.value == old(dial.value) + 1;",
    "ensures \\result > 0 && \\result < 0",
  ]);
});

test("that an unknown callee throws nothing during an event is listed as trusted", async () => {
  const result = await run(`
    void event Rung { }
    interface Chime { void play(); }
    class Bell { void ring(Chime chime) { announce Rung() { chime.play(); } } }`);
  expect(unit(result, "ring").verdict).toBe("verified");
  expect(result.assumptions.map(({ message }) => message)).toContain("Chime.play() throws nothing");
});

test.each([
  ["void evtype Rung { int times; }", "'T event Name { … }'"],
  ["class Bell { void ring() { event Rung { } } }", "'announce Name(context values) { … }'"],
  ["void event Rung { int times; Contract.requires(times > 0); }", "'requires P assumes { … } ensures Q'"],
  ["void event Rung { int times; provides times > 0 requires { } }", "'requires P assumes { … } ensures Q'"],
  ["class Bell { int hear(thunk int rest, int times) { } }", "one parameter, whose type is the event"],
  ["void event Rung { } class Bell { @When(Rung.class) void hear(Rung next) { } }", "'when Event do method;'"],
  ["class Bell { @Register Bell() { } }", "'register(this)'"],
])("the legacy form %s is rejected with today's spelling", async (text, advice) => {
  const { problems } = await run(text);
  expect(problems.some(({ severity }) => severity === "error")).toBe(true);
  expect(problems.map(({ message }) => message).join("\n")).toContain(advice);
});

import { existsSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NULL, primitiveValue, reference } from "../../src/trials/inputs.js";
import { openSession } from "../../src/trials/open-session.js";
import type { Session } from "../../src/trials/session.js";
import { sharedCache } from "../jvm/shared-cache.js";
import { analysed, lacksJdk } from "./programs.js";

const int = (value) => primitiveValue("int", value);
const call = (name, more = {}, owner = "Wild", parameters = []) => ({
  method: { owner, name, parameters },
  args: [],
  objects: [],
  ...more,
});
const withInt = (name, value) => call(name, { args: [int(value)] }, "Wild", ["int"]);

function isRunning(pid) {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

describe.skipIf(lacksJdk)("a session", () => {
  let session: Session;
  const resultOf = async (each) => (await session.run(each)).result;
  beforeAll(async () => {
    session = await openSession(analysed("Wild.java"), {
      steps: 10_000,
      seconds: 3,
      megabytes: 64,
      cache: sharedCache,
    });
  });
  afterAll(() => session?.close());

  it("tells a refused input from a violation", async () => {
    expect(await session.run(withInt("positive", 1))).toEqual({ kind: "passed" });
    expect((await session.run(withInt("positive", 0))).kind).toBe("refused");
    expect((await session.run(withInt("informal", 0))).kind).toBe("notExecutable");
    expect((await session.run(call("callsWrongly"))).violations).toMatchObject([{ kind: "Precondition" }]);
    expect((await session.run(call("absent"))).kind).toBe("notExecutable");
    expect((await session.run({ ...withInt("positive", 1), args: [NULL] })).kind).toBe("refused");
  });

  it("keeps a violation that the program catches", async () => {
    expect((await session.run(call("swallow"))).violations).toMatchObject([{ kind: "Postcondition" }]);
  });

  it("builds cycles and ghost fields, and refuses an object whose invariant is false", async () => {
    const link = (weight, visits) => {
      const fields = [
        { owner: "Link", name: "next", value: reference(0) },
        { owner: "Link", name: "weight", value: int(weight) },
        { owner: "Link", name: "visits", isGhost: true, value: primitiveValue("bigint", visits) },
      ];
      return call("isLoop", { receiver: reference(0), objects: [{ kind: "object", type: "Link", fields }] }, "Link");
    };
    expect(await resultOf(link(0, 7n))).toBe("true");
    expect((await session.run(link(0, 8n))).kind).toBe("refused");
    expect(await session.run(link(-1, 7n))).toEqual({ kind: "refused", reason: "an invariant is false" });
  });

  it("trusts an invariant that cannot be executed only of an object that its constructor made", async () => {
    const use = (object) => session.run(call("use", { receiver: reference(0), objects: [object] }, "Vague"));
    expect((await use({ kind: "object", type: "Vague", fields: [] })).kind).toBe("notExecutable");
    expect((await use({ kind: "made", type: "Vague", by: call("<init>", {}, "Vague") })).kind).toBe("passed");
  });

  it("builds sparse arrays, collections, and strings and boxes with their own identity", async () => {
    const long = (value) => primitiveValue("long", value);
    const text = { kind: "string", text: "\ud800\n" };
    const objects = [
      { kind: "array", type: "long[]", length: 100_000, fill: long(5), elements: [[1, long(2n ** 62n)]] },
      text,
      { kind: "box", value: int(1) },
      { kind: "collection", type: "java.util.ArrayList", elements: [reference(5)] },
      { kind: "map", type: "java.util.HashMap", entries: [[text, reference(5)]] },
      { kind: "made", type: "Link", by: { method: { owner: "Link", name: "<init>", parameters: [] }, args: [] } },
    ];
    const args = [reference(0), text, reference(1), int(1), reference(2), reference(3), reference(4)];
    const types = [
      "long[]",
      ...["String", "String", "Integer", "Integer"].map((name) => `java.lang.${name}`),
      "java.util.List",
      "java.util.Map",
    ];
    expect(await resultOf(call("describe", { objects, args }, "Wild", types))).toBe(
      `100000 ${2n ** 62n} 5 false false true`,
    );
  });

  it("lets no trial see the static state of an earlier one", async () => {
    const next = (statics = []) => resultOf(call("next", { statics }, "Counter"));
    expect([await next(), await next([{ owner: "Counter", name: "count", value: int(9) }]), await next()]).toEqual([
      "1",
      "10",
      "1",
    ]);
    expect([await resultOf(call("property")), await resultOf(call("property"))]).toEqual(["true", "true"]);
  });

  it("gives the program no input, no say in the protocol, and a folder of its own", async () => {
    expect(await resultOf(call("chat"))).toBe("-1");
    expect(await resultOf(call("folder"))).toBe("work");
    expect(existsSync("left-behind")).toBe(false);
  });

  it("ends a loop or an allocation without losing the JVM", async () => {
    const before = await resultOf(call("pid"));
    expect(await session.run(call("spin"))).toEqual({ kind: "exhausted", resource: "steps" });
    expect(await session.run(call("hoard"))).toEqual({ kind: "exhausted", resource: "memory" });
    expect(await resultOf(call("pid"))).toBe(before);
  });

  it.each([
    ["sleep", { kind: "exhausted", resource: "time" }],
    ["exit", { kind: "exited" }],
    ["leaveThread", { kind: "passed" }],
  ])("replaces the JVM after %s", async (name, outcome) => {
    const before = await resultOf(call("pid"));
    expect(await session.run(call(name))).toMatchObject(outcome);
    expect(isRunning(before)).toBe(false);
    expect((await session.run(withInt("positive", 1))).kind).toBe("passed");
  });

  it("answers a batch up to the call that costs the JVM", async () => {
    const outcomes = await session.runAll([withInt("positive", 0), call("exit"), withInt("positive", 1)]);
    expect(outcomes.map(({ kind }) => kind)).toEqual(["refused", "exited"]);
  });

  it("leaves no process behind", async () => {
    const pid = await resultOf(call("pid"));
    expect(isRunning(pid)).toBe(true);
    await session.close();
    expect(isRunning(pid)).toBe(false);
    await expect(session.run(call("pid"))).rejects.toThrow("closed");
  });
});

import { rmSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client } from "./client.js";

let client: Client;
const capabilities = {
  window: { workDoneProgress: true },
  workspace: { configuration: true, codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
};
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };

beforeAll(async () => {
  client = await Client.start({ settings: { delay: 0 }, capabilities, args: ["--jobs", "1"] });
});

afterAll(async () => {
  expect([await client.stop(), client.stderr]).toEqual([0, ""]);
});

const hints = (name) =>
  client.request("textDocument/inlayHint", { textDocument: { uri: client.uri(name) }, range: WHOLE });

async function lenses(name) {
  const all = await client.request("textDocument/codeLens", { textDocument: { uri: client.uri(name) } });
  return all.map(({ command }) => command.title);
}

/** Runs `body` under these settings, with only its own documents open. */
async function withSettings(settings, body) {
  const configure = async (configuration) => {
    const since = client.received.length;
    client.configuration = configuration;
    await client.notify("workspace/didChangeConfiguration", { settings: null });
    await client.until(() => client.all("workspace/configuration", since).length > 0);
    await client.request("textDocument/codeLens", { textDocument: { uri: "untitled:none" } });
  };
  await client.closeAll();
  await configure(settings);
  await body();
  await client.closeAll();
  await configure(null);
}

const MAGNITUDE = `class Magnitude {
  //@ ensures \\result >= 0;
  static long of(int x) {
    long y = x;
    if (x < -1) y = -y;
    /* 😀 */ return y;
  }
}`;

describe("a failure", () => {
  test("is found in unsaved text, at UTF-16 positions, with its clause, steps and values", async () => {
    const name = "a b/é/Magnitude.java";
    await client.open(name, MAGNITUDE.replaceAll("\n", "\r\n"));
    expect(await client.statuses(name)).toEqual({ Magnitude: "verified", of: "failed" });
    const [failure, other] = await client.diagnostics(name);
    expect(other).toBeUndefined();
    expect(failure).toMatchObject({ code: "Postcondition", severity: 1, message: expect.stringContaining("x = -1") });
    expect(failure.range.start).toEqual(client.at(name, "return y").position);
    const related = failure.relatedInformation.map(
      ({ location, message }) => `${location.range.start.line} ${message}`,
    );
    expect(related).toEqual(expect.arrayContaining(["1 required here", expect.stringMatching(/^4 step \d, .*false/)]));
    expect(new Set(failure.relatedInformation.map(({ location }) => location.uri))).toEqual(
      new Set([client.uri(name)]),
    );
    const end = client.at(name, "long y = x;|").position;
    expect(await hints(name)).toContainEqual(expect.objectContaining({ position: end, label: "y = -1L" }));
    expect(await lenses(name)).toEqual(["default constructor: verified", "failed"]);
    expect(client.latest("almagest/status", name).methods[1]).toMatchObject({
      range: { start: client.at(name, "ensures").position, end: { line: 6, character: 3 } },
      nameRange: client.rangeOf(name, "of"),
    });
  });

  test("is never shown for a later version, which goes from stale to running to its own verdict", async () => {
    const name = "Stale.java";
    await client.open(name, MAGNITUDE);
    await client.statuses(name);
    const since = client.received.length;
    await client.replace(name, "x < -1", "x < 0");
    expect(await hints(name)).toEqual([]);
    await client.statuses(name);
    const isLater = ({ uri, version }) => uri === client.uri(name) && version === 2;
    const statuses = client.all("almagest/status", since).filter(isLater);
    const seen = new Set(statuses.map(({ methods }) => methods.at(-1).status));
    expect([...seen]).toEqual(["stale", "running", "verified"]);
    expect(client.all("textDocument/publishDiagnostics", since).filter(isLater)).toMatchObject([{ diagnostics: [] }]);
    await client.until(() => client.all("workspace/inlayHint/refresh", since).length > 0);
  });

  test("in an inherited body is shown at the class, with a link", async () => {
    client.write("heir/Base.java", "class Base { public int size() { return -1; } }");
    const sized = "interface Sized { /*@ ensures \\result >= 0; @*/ int size(); }";
    client.write("heir/Sized.java", sized);
    await client.open("heir/Heir.java", "class Heir extends Base implements Sized {}");
    expect(await client.statuses("heir/Heir.java")).toMatchObject({ size: "failed" });
    const [{ range, relatedInformation }] = await client.diagnostics("heir/Heir.java");
    expect(range).toEqual(client.rangeOf("heir/Heir.java", "Heir"));
    expect(relatedInformation[0]).toMatchObject({ location: { uri: client.uri("heir/Base.java") } });
  });
});

test("tells skipped and undecided methods from verified ones", async () => {
  const text = `class Kinds {
    //@ skipesc
    void skipped() { assert false; }
    //@ duration 1; ensures \\result == \\duration(1);
    long open() { return 0; }
  }`;
  await client.open("Kinds.java", text);
  expect(await client.statuses("Kinds.java")).toEqual({ Kinds: "verified", skipped: "skipped", open: "undecided" });
  expect(await client.diagnostics("Kinds.java")).toContainEqual(expect.objectContaining({ code: "Unsupported" }));
});

test("proves the edited method first, and reports progress", async () => {
  const methods = Array.from({ length: 8 }, (_, i) => `/*@ ensures \\result > 0; @*/ int m${i}() { return ${i}01; }`);
  await client.open("Many.java", `class Many {\n${methods.join("\n")}\n}`.replace("001", "1"));
  await client.verify("Many.java");
  const since = client.received.length;
  // The invariant gives every method a new proof.
  await client.edit("Many.java", [
    { range: client.rangeOf("Many.java", "Many {"), newText: "Many { int n; /*@ invariant n == 0; @*/" },
    { range: client.rangeOf("Many.java", "701"), newText: "702" },
  ]);
  await client.statuses("Many.java");
  const first = client
    .all("almagest/status", since)
    .map((status) => status.methods.filter((each) => /^m\d/.test(each.name) && each.status === "verified"))
    .find((verified) => verified.length > 0);
  expect(first.map(({ name }) => name)).toEqual(["m7"]);
  const [{ token }] = client.all("window/workDoneProgress/create", since);
  const values = () => client.all("$/progress", since).flatMap((each) => (each.token === token ? each.value : []));
  await client.until(() => values().at(-1)?.kind === "end");
  expect(values()[0]).toMatchObject({ kind: "begin", title: "Verifying Many.java", cancellable: true });
  expect(values().at(-2)).toMatchObject({ kind: "report", percentage: 100 });
});

describe("other files", () => {
  const callee = (bound) =>
    `package p;\npublic class Callee { /*@ requires n > ${bound}; pure @*/ public static void f(int n) {} }`;
  const caller = "package q;\nclass Caller { void g() { p.Callee.f(5); } }";
  const is = (name, status) => client.statuses(name, ({ g }) => g === status);

  test("are found as the command line finds them, and an unsaved contract counts until it is closed", async () => {
    const [one, two] = ["maven/one/src/main/java/p/Callee.java", "maven/two/src/main/java/q/Caller.java"];
    for (const [name, text] of [
      ["maven/pom.xml", ""],
      [one, callee(0)],
      [two, caller],
    ])
      client.write(name, text);
    await client.open(two, caller);
    await is(two, "verified");
    await client.open(one, callee(0));
    await client.replace(one, "n > 0", "n > 9");
    await is(two, "failed");
    const [{ relatedInformation }] = await client.diagnostics(two);
    expect(relatedInformation[0].location.uri).toBe(client.uri(one));

    await client.replace(one, "n > 9", "n > ");
    const [notice] = await client.diagnostics(two, ([first]) => first?.code === "ErrorElsewhere");
    expect(notice.message).toMatch(/^not verified, for an error at Callee.java:2/);
    await is(two, "stale");
    await client.close(one);
    await is(two, "verified");
  });

  test("are watched on disk", async () => {
    const name = "disk/q/Caller.java";
    client.write(name, caller);
    await client.open(name, caller);
    await client.diagnostics(name, (all) => all.length > 0);
    client.write("disk/p/Callee.java", callee(0));
    await is(name, "verified");
    client.write("disk/p/Callee.java", callee(9));
    await is(name, "failed");
    rmSync(join(client.folder, "disk/p"), { recursive: true });
    await client.diagnostics(name, ([first]) => /does not exist|cannot find/.test(first?.message));
  });

  test("serve an untitled document", async () => {
    client.write("p/Callee.java", callee(9));
    await client.open("untitled:Untitled-1", `public ${caller.replace("package q;", "")}`);
    await is("untitled:Untitled-1", "failed");
  });

  test("include the specification beside a source, saved or not", async () => {
    const source = "class Split { int g() { return 1; } }";
    client.write("jml/Split.java", source);
    await client.open("jml/Split.java", source);
    await is("jml/Split.java", "verified");
    await client.open("jml/Split.jml", "class Split { /*@ ensures \\result == 2; @*/ int g(); }");
    await Promise.all([is("jml/Split.java", "failed"), is("jml/Split.jml", "failed")]);
  });
});

test("broken text gets errors, and no verdict until it is mended", async () => {
  await client.closeAll();
  await client.open("Broken.java", "\uFEFFclass A { int f() { return y; } }");
  expect(await client.diagnostics("Broken.java")).toMatchObject([{ range: client.rangeOf("Broken.java", "y") }]);
  expect(await lenses("Broken.java")).toEqual([expect.stringMatching(/^not verified, .*cannot find symbol/)]);
  const prefixes = Array.from({ length: 12 }, (_, i) => MAGNITUDE.slice(0, 11 * i + 3));
  for (const text of [...prefixes, "\0\ud800/*@", `class A { int x = ${"(".repeat(20_000)}`]) {
    await client.edit("Broken.java", [{ range: WHOLE, newText: text }]);
    expect(await client.diagnostics("Broken.java")).not.toEqual([]);
    expect(await lenses("Broken.java")).not.toContain("verified");
  }
  await client.edit("Broken.java", [{ range: WHOLE, newText: MAGNITUDE }]);
  expect(await client.statuses("Broken.java")).toMatchObject({ of: "failed" });
  await client.close("Broken.java");
  await client.until(() => client.all("textDocument/publishDiagnostics").at(-1).version === undefined);
  expect(client.all("textDocument/publishDiagnostics").at(-1).diagnostics).toEqual([]);
});

describe("settings", () => {
  test("javaErrors leaves plain Java to another server, but not JML or Ptolemy", () =>
    withSettings({ javaErrors: false }, async () => {
      const messages = async (text) => {
        await client.open("Quiet.java", text);
        return (await client.diagnostics("Quiet.java")).map(({ message }) => message.split("\n")[0]);
      };
      expect(await messages("class A { /*@ requires inJml; @*/ int f() { return inJava; } }")).toEqual([
        expect.stringContaining("inJml"),
      ]);
      expect(await messages("class A { int f() { return 1 } }")).toEqual([]);
      expect(await messages("class A { int f() { int x; return x; } }")).toEqual([]);
      expect(await lenses("Quiet.java")).toEqual([expect.stringMatching(/^not verified/)]);
      expect(await messages("class A { void f() { announce Missing(); } }")).toHaveLength(1);
    }));

  test("verify: save waits for a save, and inlayHints: false shows no values", () =>
    withSettings({ verify: "save", inlayHints: false }, async () => {
      await client.open("Saved.java", MAGNITUDE);
      expect(await client.statuses("Saved.java")).toMatchObject({ of: "failed" });
      expect(await hints("Saved.java")).toEqual([]);
      await client.replace("Saved.java", "x < -1", "x < 0");
      await client.diagnostics("Saved.java");
      expect(await lenses("Saved.java")).toContain("stale");
      await client.save("Saved.java");
      expect(await client.statuses("Saved.java")).toMatchObject({ of: "verified" });
    }));

  test("verify: manual waits for the command, and a source path starts at the workspace's folder", () =>
    withSettings({ verify: "manual", sourcePath: ["elsewhere"] }, async () => {
      client.write("elsewhere/Far.java", "class Far {}");
      await client.open("Manual.java", "class Manual extends Far { void f() { assert false; } }");
      expect(await client.diagnostics("Manual.java")).toEqual([]);
      expect(await lenses("Manual.java")).toContain("stale");
      expect(await client.verify("Manual.java")).toHaveLength(1);
    }));

  test("a jar on the class path is read again when it changes", () => {
    const jar = (bound) => {
      const text = `class Lib { /*@ requires n > ${bound}; pure @*/ static void f(int n) {} }`;
      client.write("lib/lib.jar", zipSync({ "Lib.java": Buffer.from(text) }));
    };
    return withSettings({ classPath: ["lib/*"] }, async () => {
      jar(0);
      await client.open("User.java", "class User { void g() { Lib.f(5); } }");
      expect(await client.statuses("User.java")).toMatchObject({ g: "verified" });
      jar(9);
      const [{ relatedInformation }] = await client.diagnostics(
        "User.java",
        ([first]) => first?.code === "Precondition",
      );
      expect(relatedInformation[0].message).toContain("lib.jar!/Lib.java:1");
    });
  });

  test("a bad value or path is named", () =>
    withSettings({ delay: "soon", specsPath: ["absent"], javaErrors: false }, async () => {
      expect(client.all("window/showMessage").at(-1).message).toContain("almagest.delay");
      await client.open("Bad.java", "class Bad {}");
      expect(await client.diagnostics("Bad.java")).toMatchObject([{ message: expect.stringContaining("specs path") }]);
    }));
});

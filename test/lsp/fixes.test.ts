import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client } from "./client.js";

let client: Client;
let folders = 0;

beforeAll(async () => {
  const capabilities = {
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } },
  };
  client = await Client.start({ settings: { verify: "manual" }, capabilities, args: ["--jobs", "1"] });
});

afterAll(async () => {
  expect([await client.stop(), client.stderr]).toEqual([0, ""]);
});

function actionsAt(name, range) {
  return client.request("textDocument/codeAction", {
    textDocument: { uri: client.uri(name) },
    range,
    context: { diagnostics: [] },
  });
}

/** Opens the files in a new folder, and gives the name of the first. */
async function opened(files) {
  await client.closeAll();
  const folder = `case${folders++}`;
  const named = Object.entries(typeof files === "string" ? { "A.java": files } : files);
  for (const [name, text] of named) client.write(`${folder}/${name}`, text);
  for (const [name, text] of named) await client.open(`${folder}/${name}`, text);
  return `${folder}/${named[0][0]}`;
}

/** Applies the one fix at the first problem, or at `place`. Expects no problem afterwards, and gives the edited text. */
async function fixed(files, place?) {
  const name = await opened(files);
  const [problem] = await client.verify(name);
  const offered = await actionsAt(name, place ? client.rangeOf(name, place) : problem.range);
  const actions = offered.filter(({ diagnostics }) => place || diagnostics.length > 0);
  expect(actions.map(({ kind }) => kind)).toEqual(["quickfix"]);
  if (!place) expect(actions[0].diagnostics).toContainEqual(problem);
  const { edit } = actions[0].edit ? actions[0] : await client.request("codeAction/resolve", actions[0]);
  for (const { textDocument, edits } of edit.documentChanges) {
    expect(textDocument.version).toBe(client.document(textDocument.uri).version);
    await client.edit(textDocument.uri, edits);
  }
  const text = client.document(edit.documentChanges[0].textDocument.uri).getText();
  expect(await client.verify(name), text).toEqual([]);
  expect(new Set(Object.values(await client.statuses(name)))).toEqual(new Set(["verified"]));
  return text;
}

describe("inferred invariants", () => {
  const counting = `class A {
  //@ requires n >= 0;
  //@ ensures \\result == n;
  int count(int n) {
    int i = 0;
    while (i < n) i++;
    return i;
  }
}`;

  test("are written above their loop, and then nothing is left to infer", async () => {
    expect(await fixed(counting, "while")).toMatch(/\n {4}\/\/@ loop_invariant .*;\n(?: {4}\/\/@ .*\n)* {4}while/);
    const name = `case${folders - 1}/A.java`;
    expect(await actionsAt(name, client.rangeOf(name, "while"))).toEqual([]);
  });

  test("are refused for text that has changed since they were offered", async () => {
    const name = await opened(counting);
    await client.verify(name);
    const [action] = await actionsAt(name, client.rangeOf(name, "while"));
    await client.replace(name, "class", "\nclass");
    await expect(client.request("codeAction/resolve", action)).rejects.toMatchObject({ code: -32801 });
  });
});

describe("a precondition", () => {
  test.each([
    ["with no contract", "  /** Doc. */\r\n  @Deprecated\r\n  ", "*/\r\n  //@ requires d != 0;\r\n  @Deprecated"],
    ["on a crowded line", "int n; ", "int n; /*@ requires d != 0; @*/ int f"],
    ["before a modifier in JML", "  //@ pure\n  ", "//@ requires d != 0;\n  //@ pure"],
    ["after another", "  //@ requires d < 9;\n  ", "d < 9;\n  //@ requires d != 0;\n"],
    ["in a block", "  /*@ ensures true;\n    @*/ ", "/*@ requires d != 0;\n    @ ensures true;"],
  ])("is added %s", async (_, before, expected) => {
    expect(
      await fixed(`class A {${before.includes("\r") ? "\r" : ""}\n${before}int f(int d) { return 9 / d; }\n}`),
    ).toContain(expected);
  });

  test("is inferred where the failure has no advice, with the fields that it needs made visible", async () => {
    const text = "public class A {\n  private int d;\n  public int f() { return 9 / d; }\n}";
    expect(await fixed(text)).toMatch(/private \/\*@ spec_public @\*\/ int d;\n {2}\/\/@ requires /);
  });

  test("is not offered to an override, which it would not bind", async () => {
    const name = await opened(
      "interface I { int f(int d); } class A implements I { public int f(int d) { return 9 / d; } }",
    );
    const [problem] = await client.verify(name);
    expect(await actionsAt(name, problem.range)).toEqual([]);
  });
});

describe("a frame", () => {
  test("is offered for the overload that is to blame, and for no other", async () => {
    const text = `class A { int n;
  void log(int i) {}
  void log(long l) {}
  //@ requires b ==> n > 0; ensures b ==> n > 0;
  void m(boolean b) { if (b) log(1); else log(1L); }
}`;
    expect(await fixed(text)).toContain("//@ assignable \\nothing;\n  void log(int i)");
  });

  const framed = (frame, body) =>
    `class A { int x, y; /*@ assignable y; @*/ void g() {} /*@ assignable ${frame}; @*/ void f() { ${body} } }`;

  test("gains the location that is written", async () => {
    expect(await fixed(framed("x", "y = 1;"))).toContain("assignable x, y;");
    expect(await fixed(framed("\\nothing", "x = 1;"))).toContain("assignable x;");
    expect(await fixed(framed("x", "x = 1; g();"))).toContain("assignable x, y;");
  });

  test("is given to the callee, in its own file, whose lack of one loses a fact", async () => {
    const files = {
      "A.java": "class A { int x; /*@ ensures x == 1; @*/ void f(B b) { x = 1; b.touch(); } }",
      "B.java": "public class B {\n  private int n;\n  public void touch() { n = 1; }\n}",
    };
    expect(await fixed(files)).toContain(
      "private /*@ spec_public @*/ int n;\n  //@ assignable n;\n  public void touch",
    );
  });

  test("is not guessed from what a lambda's parameter holds", async () => {
    const name = await opened("class A { interface F { void f(int[] a); } F make() { return row -> row[0] = 1; } }");
    expect(await actionsAt(name, client.rangeOf(name, "make"))).toEqual([]);
  });

  test("is offered at the name of a method that has none, for each case", async () => {
    const text =
      "class A { int x; /*@ requires b; also requires !b; ensures x == 0; @*/ void set(boolean b) { x = 0; } }";
    expect(await fixed(text, "set")).toContain("requires b; assignable x; also requires !b; assignable x; ensures");
  });
});

test.each([
  [
    "pure, for a method in a specification",
    "/*@ requires ok(this); @*/ void f() {} public <T> boolean ok(T t) { return true; }",
    "public /*@ pure @*/ <T>",
  ],
  [
    "pure, for a model method",
    "/*@ requires ok(); @*/ void f() {} /*@ model boolean ok() { return true; } @*/",
    "model pure boolean",
  ],
  [
    "pure, for a callee",
    "int x; int one() { return 1; } /*@ ensures x == 1; @*/ void f() { x = 1; one(); }",
    "/*@ pure @*/ int one",
  ],
  [
    "spec_public, for a field",
    "private int n; /*@ requires n > 0 && n < 9; @*/ public void f() {}",
    "private /*@ spec_public @*/ int n",
  ],
  [
    "spec_public, for spec_protected",
    "/*@ spec_protected @*/ private int n; //@ public invariant n == 0;\n",
    "/*@ spec_public @*/ private",
  ],
  [
    "also",
    "\n  //@ public normal_behavior ensures \\result == 1;\n  public int hashCode() { return 1; }",
    "  //@ also\n  //@ public normal_behavior",
  ],
  ["no also", "\n  //@ also\n  //@ requires true;\n  void f() {}", "{\n  //@ requires true;"],
])("adds %s", async (_, members, expected) => {
  expect(await fixed(`public class A {${members}}`)).toContain(expected);
});

describe("a handler's skeleton", () => {
  const event = `package e;
import java.util.Objects;
public int event Tick throws java.io.IOException {
  int[] counts;
  assumes {
    preserves counts.length >= 0;
    either { Objects.isNull(counts); } or { assignable counts[*]; }
    int seen = 0;
    assignable seen;
    if (counts.length > 0) {
      next.invoke();
    } else {
      establishes \\result == 0;
    }
  }
}`;

  test("is written for a binding, from an event in another package", async () => {
    const text = await fixed({ "A.java": "class A {\n    when e.Tick do on; // Remark.\n}", "e/Tick.java": event });
    expect(text).toBe(`class A {
    when e.Tick do on; // Remark.

    int on(e.Tick next) throws java.io.IOException {
        refining preserves counts.length >= 0 { }
        // The event also allows: { assignable counts[*]; }
        { java.util.Objects.isNull(counts); }
        int seen = 0;
        refining assignable seen { }
        if (counts.length > 0) {
          return next.invoke();
        } else {
          refining establishes \\result == 0 { return 0; }
        }
    }
}`);
  });

  test("fills an empty handler, under its own name for the closure, and replaces no code", async () => {
    const source = (body) =>
      `void event E { assumes { next.invoke(); } }\nclass A {\n  when E do h;\n  void h(E rest) {${body}}\n}`;
    expect(await fixed(source(" /* Later. */ "), "h(E")).toContain("{ /* Later. */\n    rest.invoke();\n  }");
    const name = await opened(source("int mine;"));
    expect(await actionsAt(name, client.rangeOf(name, "h(E"))).toEqual([]);
  });

  test("only passes on an event that has no outline", async () => {
    expect(await fixed("int event E { } class A { when E do h; }")).toContain("return next.invoke();");
  });
});

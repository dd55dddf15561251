import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../cli/scratch-folder.js";
import { Client } from "./client.js";

const positive = (value) => `class A { /*@ ensures \\result > x; @*/ long f(int x) { return x + ${value}L; } }`;

test("takes requests only between initialize and shutdown, and writes nothing but messages", async () => {
  const client = new Client();
  const lenses = () => client.request("textDocument/codeLens", { textDocument: { uri: "untitled:a" } });
  await expect(lenses()).rejects.toMatchObject({ code: -32002 });
  const { capabilities } = await client.request("initialize", { processId: null, rootUri: null, capabilities: {} });
  expect(capabilities).toMatchObject({ positionEncoding: "utf-16", textDocumentSync: { change: 2 } });
  await client.notify("initialized", {});

  client.server.stdin.write("Content-Length: 3\r\n\r\n{{{");
  await client.notify("textDocument/didChange", {
    textDocument: { uri: "untitled:b", version: 1 },
    contentChanges: [],
  });
  await client.notify("textDocument/didOpen", {});
  await expect(client.request("no/such")).rejects.toMatchObject({ code: -32601 });
  await expect(client.verify("untitled:b")).rejects.toMatchObject({ code: -32602 });

  await client.open("untitled:a", "class A { private int n; /*@ requires f(); @*/ boolean f() { return true; } }");
  const [{ range }] = await client.diagnostics("untitled:a");
  const params = { textDocument: { uri: "untitled:a" }, range, context: { diagnostics: [] } };
  const [{ edit }] = await client.request("textDocument/codeAction", params);
  expect(edit).toMatchObject({ changes: { "untitled:a": [{ newText: "/*@ pure @*/ " }] } });

  const answers = Promise.allSettled([client.request("shutdown"), lenses()]);
  await client.notify("exit");
  expect(await answers).toMatchObject([{ value: null }, { reason: { code: -32600 } }]);
  await client.exited;
  expect(await client.stop()).toBe(0);
  let rest = client.stdout;
  while (rest.length > 0) {
    const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(rest.toString("latin1"));
    const end = header.length + Number(length);
    expect(JSON.parse(rest.subarray(header.length, end).toString())).toMatchObject({ jsonrpc: "2.0" });
    rest = rest.subarray(end);
  }
});

describe.concurrent("exits with 1", () => {
  test.each([
    ["at exit with no shutdown", (client) => client.notify("exit")],
    ["when its input ends", (client) => client.server.stdin.end()],
    ["when the editor's process has gone", (_, editor) => editor.kill()],
  ])("%s", async (_, leave) => {
    const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    const client = await Client.start({ processId: editor.pid });
    const gone = once(editor, "exit");
    await leave(client, editor);
    await client.exited;
    editor.kill();
    await gone;
    expect([await client.stop(), client.stderr]).toEqual([1, ""]);
  });
});

const hasZ3 = spawnSync("z3", ["--version"]).status === 0;

test.skipIf(!hasZ3 && !process.env.CI)("outlives a solver that is missing, dies or hangs (needs z3)", async () => {
  const folder = scratchFolder({});
  const [solver, hung] = [join(folder, "solver"), join(folder, "hung")];
  const install = (body) => {
    rmSync(solver, { force: true });
    writeFileSync(solver, `#!/bin/sh\n[ "$1" = --version ] && exec z3 "$@"\n${body}\n`);
    chmodSync(solver, 0o755);
  };
  const capabilities = { window: { workDoneProgress: true } };
  const args = ["--solver-path", solver, "--jobs", "1"];
  const client = await Client.start({ settings: { delay: 0 }, capabilities, args });
  await client.open("A.java", positive(1));
  expect(await client.statuses("A.java")).toMatchObject({ f: "undecided" });
  expect(await client.diagnostics("A.java")).toMatchObject([{ message: expect.stringContaining("solver not found") }]);

  install("kill -9 $$");
  expect(await client.verify("A.java")).toContainEqual(
    expect.objectContaining({ severity: 2, message: expect.stringContaining("the solver crashed") }),
  );
  install('exec z3 "$@"');
  expect(await client.verify("A.java")).toEqual([]);

  const hang = async (from, to) => {
    // No query of an earlier run must be the one that hangs.
    await client.verify("A.java");
    rmSync(hung, { force: true });
    install('echo $$ > "$(dirname "$0")/hung"; exec sleep 600');
    await client.replace("A.java", from, to);
    while (!existsSync(hung) || readFileSync(hung, "utf8") === "") await setTimeout(10);
    install('exec z3 "$@"');
    return Number(readFileSync(hung, "utf8"));
  };
  // There is one solver, so the next proof can end only if the stale one has been ended.
  await hang("1L", "2L");
  await client.replace("A.java", "2L", "0L");
  expect(await client.statuses("A.java")).toMatchObject({ f: "failed" });

  const pid = await hang("0L", "3L");
  await client.statuses("A.java", ({ f }) => f === "running");
  const { token } = client.all("window/workDoneProgress/create").at(-1);
  await client.until(() => client.all("$/progress").some((each) => each.token === token));
  await client.notify("window/workDoneProgress/cancel", { token });
  await client.statuses("A.java", ({ f }) => f === "stale");
  expect(await client.stop()).toBe(0);
  expect(() => process.kill(pid, 0)).toThrow();
});

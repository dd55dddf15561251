import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { URI } from "vscode-uri";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { DEFAULT_SETTINGS, settingsFrom } from "../../src/lsp/settings.js";
import { fakeEditor, State } from "./fake-editor.js";
import { EXTENSION, skipsExtension } from "./installed.js";

async function activated(options) {
  const editor = fakeEditor(options);
  vi.resetModules();
  vi.doMock("vscode", () => editor.vscode);
  vi.doMock(createRequire(join(EXTENSION, "package.json")).resolve("vscode-languageclient/node"), () => ({
    LanguageClient: editor.LanguageClient,
    State,
    ExecuteCommandRequest: {},
    DidChangeConfigurationNotification: {},
  }));
  const { activate } = await import("../../editors/vscode/src/extension.js");
  activate({ subscriptions: [], extensionUri: URI.file("/extension"), asAbsolutePath: (path) => `/extension/${path}` });
  await editor.fire("active");
  return editor;
}

/** The methods are on lines 1, 2, … */
function report({ clients }, version, ...statuses) {
  const methods = statuses.map((status, at) => ({ nameRange: { start: { line: at + 1, character: 4 } }, status }));
  clients.at(-1).emit("almagest/status", { uri: "file:///a%20b/%41.java", version, methods });
}

function addFirstLine(editor) {
  const start = { line: 0, character: 0 };
  editor.document.version++;
  return editor.fire("edit", {
    document: editor.document,
    contentChanges: [{ range: { start, end: start }, text: "\n" }],
  });
}

describe.skipIf(skipsExtension())("the extension", () => {
  test("shows each status in the gutter, and their counts in the status bar", async () => {
    const editor = await activated();
    report(editor, 1, "verified", "failed", "verified", "running");
    expect(editor.gutter()).toEqual(["1:verified", "2:failed", "3:verified", "4:running"]);
    expect(editor.item).toMatchObject({ isShown: true, text: "$(error) Almagest: 1 failed, 1 running, 2 verified" });
    await editor.set("gutterMarks", false);
    expect(editor.gutter()).toEqual([]);
  });

  test("withdraws verdicts at an edit, and ignores those for the text before it", async () => {
    const editor = await activated();
    report(editor, 1, "verified", "running");
    await addFirstLine(editor);
    report(editor, 1, "verified", "verified");
    expect(editor.gutter()).toEqual(["2:stale", "3:stale"]);
    expect(editor.item.text).toContain("2 stale");
    report(editor, 2, "failed");
    expect(editor.gutter()).toEqual(["1:failed"]);
  });

  test("keeps verdicts when a file is saved, and forgets them when it is closed", async () => {
    const editor = await activated();
    report(editor, 1, "verified");
    await editor.fire("edit", { document: editor.document, contentChanges: [] });
    expect(editor.gutter()).toEqual(["1:verified"]);
    await editor.fire("close", editor.document);
    expect(editor.gutter()).toEqual([]);
  });

  test("drops the verdicts of a dead server, and starts another to verify", async () => {
    const editor = await activated();
    report(editor, 1, "verified");
    editor.clients[0].become(State.Stopped);
    expect(editor.gutter()).toEqual([]);
    expect(editor.item.command).toBe("almagest.restart");
    await editor.commands.get("almagest.verify")();
    expect(editor.clients[1].sent).toEqual([{ command: "almagest.verifyFile", arguments: ["file:///a%20b/A.java"] }]);
  });

  test("has one server after several restarts at once", async () => {
    const { commands, clients } = await activated();
    await Promise.all([1, 2, 3].map(commands.get("almagest.restart")));
    expect(clients.filter((client) => client.isRunning())).toEqual([clients.at(-1)]);
  });

  test("ends a server that is coming back from a crash, before it starts another", async () => {
    const { commands, clients } = await activated();
    clients[0].become(State.Starting);
    await commands.get("almagest.restart")();
    expect(clients.map((client) => client.state)).toEqual([State.Stopped, State.Running]);
  });

  test("recovers when a wrong path to Node is corrected", async () => {
    const editor = await activated({ settings: { nodePath: "missing" } });
    expect(editor.item.text).toContain("stopped");
    await editor.set("nodePath", "");
    expect(editor.clients[1].program).toMatchObject({
      command: process.execPath,
      args: ["/extension/server/dist/almagest.js", "lsp", "--stdio"],
    });
    expect(editor.item.text).toBe("Almagest");
  });

  test("starts nothing until the workspace is trusted", async () => {
    const editor = await activated({ isTrusted: false });
    await editor.commands.get("almagest.restart")();
    await editor.commands.get("almagest.verify")();
    expect(editor.clients).toEqual([]);
    expect(editor.item.command).toBe("workbench.trust.manage");
    editor.vscode.workspace.isTrusted = true;
    await editor.fire("trust");
    expect(editor.clients[0].isRunning()).toBe(true);
  });

  test("leaves Java's errors to a Java extension, unless told otherwise", async () => {
    const installed = [];
    const editor = await activated({ installed });
    const [{ options, sent }] = editor.clients;
    expect(options.initializationOptions().javaErrors).toBe(true);
    installed.push("redhat.java");
    await editor.fire("extensions");
    expect(sent.at(-1).settings.almagest.javaErrors).toBe(false);
    expect(options.middleware.workspace.configuration({ items: [{ section: "almagest" }] })[0].javaErrors).toBe(false);
    await editor.set("javaErrors", true);
    expect(sent.at(-1).settings.almagest.javaErrors).toBe(true);
  });

  test("has no status for other files, and does not verify them", async () => {
    const editor = await activated();
    editor.document.uri = URI.parse("git:/A.java");
    await editor.fire("active");
    await editor.commands.get("almagest.verify")();
    expect(editor.item.isShown).toBe(false);
    expect(editor.clients[0].sent).toEqual([]);
    expect(editor.messages).toEqual(["Open a Java or JML file to verify it."]);
  });

  test("has the commands of its manifest, and the server's settings with their defaults", async () => {
    const { commands, clients } = await activated();
    expect([...commands.keys()]).toEqual(manifest.contributes.commands.map(({ command }) => command));
    const sent = clients[0].options.initializationOptions();
    expect(sent).toMatchObject(DEFAULT_SETTINGS);
    expect(settingsFrom([sent])).toEqual({ settings: sent, complaints: [] });
  });
});

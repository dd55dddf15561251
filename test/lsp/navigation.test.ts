import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes, SymbolKind } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Client } from "./client.js";

// Characters of two code units stand before the names, and lines end with CRLF.
const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const FILES = {
  "Account.java": crlf(`public class Account {
  /* 😀 */ public int 𝒷alance;
  //@ /* 😀😀 */ public invariant 𝒷alance >= 0;
  //@ requires note != "\`\`\`\`<b>[x](y)"; assignable 𝒷alance;
  public void pay(String note) { /* 😀 */ announce Paid(this) { 𝒷alance = 0; } }
}
`),
  "Paid.java": "void event Paid { Account account; requires account.𝒷alance >= 0 }\n",
  "Clerk.java": crlf("class Clerk {\n  when Paid do note;\n  /* 😀 */ void note(Paid next) { next.invoke(); }\n}\n"),
};

const CAPABLE = {
  workspace: {
    workspaceEdit: { documentChanges: true, resourceOperations: ["rename"] },
    semanticTokens: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

async function started(capabilities: object) {
  const client = await Client.start({ files: FILES, capabilities, settings: { verify: "manual" } });
  await client.open("Account.java", FILES["Account.java"]);
  return client;
}

function documentAt(uri: string) {
  return TextDocument.create(uri, "java", 0, readFileSync(fileURLToPath(uri), "utf8"));
}

/** Each as its file, its line and the text that its range has on disk. */
function shown(locations) {
  return locations
    .map(({ uri, range }) => `${uri.replace(/.*\//, "")}:${range.start.line} ${documentAt(uri).getText(range)}`)
    .sort();
}

describe("with a capable editor", () => {
  let client: Client;
  beforeAll(async () => {
    client = await started(CAPABLE);
  });
  afterAll(() => client.stop());
  const ask = (method: string, marked: string, more = {}, name = "Account.java") =>
    client.request(`textDocument/${method}`, { ...client.at(name, marked), ...more });

  test("an announcement leads to its event and to its handlers", async () => {
    expect(shown(await ask("definition", "announce |Paid"))).toEqual(["Paid.java:0 Paid"]);
    expect(shown(await ask("implementation", "|announce"))).toEqual(["Clerk.java:2 note"]);
  });

  test("references are found in files that are not open", async () => {
    const uses = ["Account.java:2", "Account.java:3", "Account.java:4", "Paid.java:0"].map((at) => `${at} 𝒷alance`);
    const references = (includeDeclaration) =>
      ask("references", "invariant 𝒷|alance", { context: { includeDeclaration } });
    expect(shown(await references(false))).toEqual(uses);
    expect(shown(await references(true))).toEqual(["Account.java:1 𝒷alance", ...uses]);
    expect(await ask("documentHighlight", "invariant 𝒷|alance")).toHaveLength(4);
  });

  test("a hover keeps the user's text inside its fence", async () => {
    const { contents, range } = await ask("hover", "void p|ay");
    expect(range).toEqual(client.rangeOf("Account.java", "pay"));
    expect(contents.kind).toBe("markdown");
    expect(contents.value).toMatch(/^`{5}java\n.*"`{4}<b>\[x\]\(y\)".*\n`{5}$/s);
    expect(await ask("hover", "|public class")).toBeNull();
  });

  test("semantic tokens lie on their words", async () => {
    const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
    const { data } = await ask("semanticTokens/full", "public");
    const lines = FILES["Account.java"].split("\r\n");
    const tokens = [];
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      column = data[at] > 0 ? data[at + 1] : column + data[at + 1];
      line += data[at];
      tokens.push(`${line} ${lines[line].slice(column, column + data[at + 2])} ${tokenTypes[data[at + 3]]}`);
    }
    expect(tokens).toEqual(
      expect.arrayContaining([
        "2 invariant keyword",
        "2 𝒷alance property",
        "3 note parameter",
        "4 announce keyword",
        "4 Paid event",
      ]),
    );
  });

  test("the symbols of a document are nested", async () => {
    const [{ name, children }] = await ask("documentSymbol", "public");
    expect([name, ...children.map((each) => each.name)]).toEqual([
      "Account",
      "𝒷alance",
      "invariant 𝒷alance >= 0",
      "pay",
    ]);
    expect(children[2]).toMatchObject({
      kind: SymbolKind.Method,
      range: { start: { line: 3 } },
      selectionRange: client.rangeOf("Account.java", "pay"),
    });
  });

  test("a renaming names the version of each open document", async () => {
    expect(client.capabilities.renameProvider).toEqual({ prepareProvider: true });
    const range = client.rangeOf("Account.java", "𝒷alance");
    expect(await ask("prepareRename", "int |𝒷alance")).toEqual({ range, placeholder: "𝒷alance" });
    const { documentChanges } = await ask("rename", "int |𝒷alance", { newName: "sum" });
    const results = documentChanges.map(({ textDocument: { uri, version }, edits }) => [
      version,
      TextDocument.applyEdits(documentAt(uri), edits),
    ]);
    expect(results).toEqual([
      [1, FILES["Account.java"].replaceAll("𝒷alance", "sum")],
      [null, FILES["Paid.java"].replaceAll("𝒷alance", "sum")],
    ]);
  });

  test("a class's file is renamed after its text is changed", async () => {
    const { documentChanges } = await ask("rename", "class |Account", { newName: "Purse" });
    expect(documentChanges).toHaveLength(3);
    expect(documentChanges[2]).toEqual({
      kind: "rename",
      oldUri: client.uri("Account.java"),
      newUri: client.uri("Purse.java"),
    });
  });

  test("a refusal says why", async () => {
    await expect(ask("prepareRename", "|String")).rejects.toMatchObject({
      code: LSPErrorCodes.RequestFailed,
      message: "Cannot rename: String belongs to a library.",
    });
    await expect(ask("rename", "String |note", { newName: "𝒷alance" })).rejects.toThrow("Cannot rename: with the name");
  });

  test("unsaved text counts, in this document and in others", async () => {
    const text = "class New {\r\n  //@ requires /* 😀 */ a.𝒷 \r\n  void m(Account a, Clerk c) { c.extra(); }\r\n}";
    await client.open("New.java", text);
    const items = await ask("completion", "a.𝒷|", {}, "New.java");
    expect(items.find(({ label }) => label === "𝒷alance").textEdit).toEqual({
      range: client.rangeOf("New.java", "𝒷"),
      newText: "𝒷alance",
    });
    expect(await ask("definition", "c.|extra", {}, "New.java")).toEqual([]);
    await client.open("Clerk.java", FILES["Clerk.java"]);
    await client.replace("Clerk.java", "when", "void extra() {} when");
    const extra = { uri: client.uri("Clerk.java"), range: client.rangeOf("Clerk.java", "extra") };
    expect(await ask("definition", "c.|extra", {}, "New.java")).toEqual([extra]);
    await client.close("New.java");
    await client.close("Clerk.java");
  });

  test("a file that is open through a link counts, and makes the tokens of its users stale", async () => {
    client.write("real/p/Lib.java", "package p; public class Lib { }");
    client.write("real/p/User.java", "");
    symlinkSync(join(client.folder, "real"), join(client.folder, "link"));
    const [lib, user] = ["link/p/Lib.java", "real/p/User.java"];
    await client.open(user, "package p; class User { int m(Lib a) { return a.size; } }");
    await client.open(lib, "package p; public class Lib { }");
    await client.diagnostics(user, (all) => all.length === 1);
    const since = client.received.length;
    await client.replace(lib, "{ }", "{ int size; }");
    await client.diagnostics(user, (all) => all.length === 0);
    await client.until(() => client.all("workspace/semanticTokens/refresh", since).length > 0);
    const size = { uri: client.uri(lib), range: client.rangeOf(lib, "size") };
    expect(await ask("definition", "a.|size", {}, user)).toEqual([size]);
    for (const name of [lib, user]) {
      const { documentChanges } = await ask("rename", "|size", { newName: "count" }, name);
      const edited = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits.length]);
      expect(edited.sort()).toEqual([
        [client.uri(lib), 1],
        [client.uri(user), 1],
      ]);
    }
    await client.close(lib);
    await client.close(user);
  });

  test("a search lets other requests in, and ends when it is cancelled or the text changes", async () => {
    const text = "package many; class Hub { int spoke; }";
    for (let i = 0; i < 400; i++)
      client.write(`many/C${i}.java`, `package many; class C${i} { int n = new Hub().spoke; }`);
    await client.open("many/Hub.java", text);
    const at = client.at("many/Hub.java", "|spoke");
    const source = new CancellationTokenSource();
    const codeOf = (answer) => answer.catch(({ code }) => code);
    const renaming = codeOf(client.request("textDocument/rename", { ...at, newName: "rim" }, source.token));
    const search = codeOf(client.request("textDocument/references", { ...at, context: { includeDeclaration: true } }));
    expect((await client.request("textDocument/hover", at)).contents.value).toContain("Hub.spoke");
    source.cancel();
    await client.replace("many/Hub.java", "int", "long");
    expect([await renaming, await search]).toEqual([LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified]);
    await client.close("many/Hub.java");
  });

  test("a document that is no file can be renamed in, and one that is not open has no answer", async () => {
    const uri = "untitled:Untitled-1";
    await client.open(uri, "class U { int n; /*@ invariant n > 0; @*/ }");
    const { documentChanges } = await ask("rename", "int |n", { newName: "k" }, uri);
    expect(documentChanges).toMatchObject([{ textDocument: { uri }, edits: [{ newText: "k" }, { newText: "k" }] }]);
    await client.replace(uri, "int n;", "int n; void m(Account a) { a.pay(null); }");
    await expect(ask("rename", "a.|pay", { newName: "k" }, uri)).rejects.toThrow("other users cannot be found");
    await client.close(uri);
    expect(await ask("hover", "int |n", {}, uri)).toBeNull();
  });
});

test("a plain editor gets only the forms that it knows", async () => {
  const client = await started({});
  const ask = (method, marked, more) =>
    client.request(`textDocument/${method}`, { ...client.at("Account.java", marked), ...more });
  try {
    expect(client.capabilities.renameProvider).toBe(true);
    expect((await ask("hover", "int |𝒷")).contents).toEqual({ kind: "plaintext", value: "public int Account.𝒷alance" });
    expect((await ask("documentSymbol", "public"))[1]).toMatchObject({ name: "𝒷alance", containerName: "Account" });
    expect(Object.keys((await ask("rename", "void |pay", { newName: "spend" })).changes)).toEqual([
      client.uri("Account.java"),
    ]);
    await expect(ask("rename", "class |Account", { newName: "Purse" })).rejects.toThrow(
      "this editor cannot rename files",
    );
  } finally {
    await client.stop();
  }
});

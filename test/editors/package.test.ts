import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver-protocol/node";
import { STATUSES } from "../../editors/vscode/src/marks.js";
import product from "../../package.json" with { type: "json" };
import { EXTENSION, skipsExtension } from "./installed.js";

/** `Math.abs` needs the JDK's index and the bundled contracts, as well as the solver. */
const PROGRAM = `class Sizes {
  //@ requires a > -100;
  //@ ensures \\result >= 0;
  static int size(int a) { return Math.abs(a); }

  //@ ensures \\result > a;
  static int next(int a) { return a; }
}`;

describe.skipIf(skipsExtension())("the .vsix", () => {
  let folder: string;
  const unpacked = (path) => join(folder, "extension", path);
  const read = (path) => JSON.parse(readFileSync(unpacked(path), "utf8"));

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "almagest-"));
    const vsix = join(folder, "almagest.vsix");
    // Other tests are running dist/, which `npm test` has built.
    execFileSync(process.execPath, [join(EXTENSION, "scripts/package.mjs"), "--no-build", "--out", vsix], {
      stdio: "pipe",
    });
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(vsix)))) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("has the product's version, and every file that the extension names", () => {
    const { version, main, contributes } = read("package.json");
    expect(version).toBe(product.version);
    for (const { path, scopeName } of contributes.grammars) expect(read(path).scopeName).toBe(scopeName);
    const files = [main, contributes.languages[0].configuration, ...STATUSES.map((status) => `icons/${status}.svg`)];
    expect(files.filter((path) => !existsSync(unpacked(path)))).toEqual([]);
    expect(readFileSync(unpacked("THIRD-PARTY-NOTICES.txt"), "utf8")).toContain("vscode-languageclient");
  });

  test("has a server that gives verdicts, with nothing else installed", async () => {
    const args = [unpacked("server/dist/almagest.js"), "lsp", "--stdio"];
    const server = spawn(process.execPath, args, { cwd: folder, env: { ALMAGEST_CACHE: "off" } });
    onTestFinished(() => server.kill());
    const exited = once(server, "exit");
    const connection = createMessageConnection(server.stdout, server.stdin);
    const verdicts = new Promise((resolve) => {
      connection.onNotification("almagest/status", ({ methods }) => {
        const statuses = methods.filter(({ name }) => /size|next/.test(name)).map(({ status }) => status);
        if (statuses.length > 0 && !statuses.some((status) => /running|stale/.test(status))) resolve(statuses);
      });
    });
    connection.listen();
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification("initialized", {});
    const uri = pathToFileURL(join(folder, "Sizes.java")).href;
    const textDocument = { uri, languageId: "java", version: 1, text: PROGRAM };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    expect(await Promise.race([verdicts, exited])).toEqual(["verified", "failed"]);
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    expect(await exited).toEqual([0, null]);
  });
});

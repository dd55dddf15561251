// An editor with one class of 300 lines open in `almagest lsp`.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver-protocol/node";
import { ALMAGEST } from "./measure.mjs";

export const GROUPS = 10;
const MEMORY_PROBE =
  "data:text/javascript,process.on('SIGUSR2',()=>{gc();gc();console.error(JSON.stringify(process.memoryUsage()))})";

function groupText(index, step) {
  const limit = 100 + index;
  return `
  private /*@ spec_public @*/ int count${index};
  //@ public invariant 0 <= count${index} <= ${limit};

  //@ requires 0 <= amount <= ${limit} - count${index};
  //@ assignable count${index};
  //@ ensures count${index} == \\old(count${index}) + amount;
  public void add${index}(int amount) {
    count${index} += ${step};
  }

  //@ requires count${index} < 50;
  //@ assignable count${index};
  //@ ensures count${index} > \\old(count${index});
  public void raise${index}() {
    add${index}(1);
  }

  //@ assignable \\nothing;
  //@ ensures \\result <==> (\\exists int k; 0 <= k < sizes.length; sizes[k] > ${limit});
  public static boolean overflows${index}(int[] sizes) {
    //@ maintaining 0 <= i <= sizes.length;
    //@ maintaining (\\forall int k; 0 <= k < i; sizes[k] <= ${limit});
    //@ decreases sizes.length - i;
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > ${limit}) return true;
    }
    return false;
  }
`;
}

export async function startEditor(folder, cache, delay) {
  const [node, command] = ALMAGEST;
  const server = spawn(node, ["--expose-gc", "--import", MEMORY_PROBE, command, "lsp", "--stdio"], {
    env: { ...process.env, ALMAGEST_CACHE: cache },
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const events = new EventEmitter();
  connection.onNotification("almagest/status", (status) => events.emit("status", status));
  const onExit = (code) => events.emit("error", new Error(`the server ended with ${code}`));
  server.on("exit", onExit);
  connection.listen();

  const uri = pathToFileURL(join(folder, "Stores.java")).href;
  const steps = Array.from({ length: GROUPS }, () => "amount");
  const text = () => `public class Stores {${steps.map((step, index) => groupText(index, step)).join("")}}\n`;
  let version = 1;
  const verdictOf = (name) =>
    new Promise((resolve) => {
      events.on("status", function look(status) {
        const method = status.version === version && status.methods.find((each) => each.name === name);
        if (!method || method.status === "stale" || method.status === "running") return;
        events.off("status", look);
        resolve(method);
      });
    });
  const finish = () =>
    connection.sendRequest("workspace/executeCommand", { command: "almagest.verifyFile", arguments: [uri] });

  const start = { processId: process.pid, rootUri: null, capabilities: {}, initializationOptions: { delay } };
  await connection.sendRequest("initialize", start);
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "java", version, text: text() },
  });
  await finish();
  return {
    /** Waits for every method's verdict. */
    finish,

    /** Gives a method a body that it has never had, and resolves to the seconds from the pause's end to its verdict. */
    async edit(group, expected = "verified") {
      version++;
      steps[group] = `amount + ${version} - ${expected === "verified" ? version : 0}`;
      const verdict = verdictOf(`add${group}`);
      const sent = performance.now();
      const change = { textDocument: { uri, version }, contentChanges: [{ text: text() }] };
      await connection.sendNotification("textDocument/didChange", change);
      const { status, range } = await verdict;
      const seconds = (performance.now() - sent - delay) / 1000;
      if (status !== expected) throw new Error(`add${group} is ${status}, not ${expected}`);
      await connection.sendRequest("textDocument/inlayHint", { textDocument: { uri }, range });
      return seconds;
    },

    /** In bytes, after a garbage collection. */
    async memory() {
      const answer = once(server.stderr, "data");
      server.kill("SIGUSR2");
      return JSON.parse(await answer);
    },

    stop() {
      server.off("exit", onExit).kill();
      connection.dispose();
    },
  };
}

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { expect, onTestFinished } from "vitest";
import { scratchFolder } from "../cli/scratch-folder.js";

export const NO_REDIS = "there is no redis-server";

/** Never in CI, where a missing server must fail the tests. */
export const lacksRedis = !process.env.CI && spawnSync("redis-server", ["--version"]).status !== 0;

/** It needs percent-encoding in a URL. */
export const PASSWORD = "sesame/@#1";

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 120_000, interval: 20 });

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A self-signed certificate for the loopback address. */
export function certificate() {
  const folder = scratchFolder({});
  const [certificateFile, keyFile] = [join(folder, "certificate.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test".split(" ");
  const outputs = ["-out", certificateFile, "-keyout", keyFile];
  execFileSync("openssl", [...request, "-addext", "subjectAltName=IP:127.0.0.1", ...outputs], { stdio: "ignore" });
  return { certificateFile, keyFile };
}

/** An empty Redis on a loopback port, with a password. It ends with the test. */
export async function startRedis({
  port: givenPort,
  tls,
}: {
  port?: number;
  tls?: ReturnType<typeof certificate>;
} = {}) {
  const port = givenPort ?? (await freePort());
  const listening = tls
    ? { port: 0, "tls-port": port, "tls-cert-file": tls.certificateFile, "tls-key-file": tls.keyFile }
    : { port };
  const settings = {
    ...listening,
    ...(tls && { "tls-ca-cert-file": tls.certificateFile }),
    bind: "127.0.0.1",
    save: "",
    dir: scratchFolder({}),
    requirepass: PASSWORD,
  };
  const server = spawn(
    "redis-server",
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  const exit = once(server, "exit");
  const admin = new Redis({ host: "127.0.0.1", port, password: PASSWORD, lazyConnect: true });
  const kill = async () => {
    admin.disconnect();
    server.kill("SIGKILL");
    await exit;
  };
  onTestFinished(kill);
  let log = "";
  server.stdout.on("data", (text) => {
    log += text;
  });
  await eventually(() => log).toContain("Ready to accept connections");
  const url = `${tls ? "rediss" : "redis"}://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  /** How many jobs are in this state. */
  const count = async (state: "wait" | "active") => {
    const [key] = await admin.keys(`almagest:jobs-*:${state}`);
    return key ? admin.llen(key) : 0;
  };
  return { url, port, admin, server, kill, count };
}

#!/usr/bin/env node
// Builds dist/: the command, the library, and the library's type declarations unless --no-types is given.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, transform } from "esbuild";
import { readManifest, writeNotices } from "./packages.mjs";
import { START_FILE, withStartChunksJoined } from "./start-chunks.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const { values: flags } = parseArgs({ options: { "no-types": { type: "boolean" } } });

const MODULE_URL = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';

/** Clients for other stores and a native accelerator, which BullMQ can do without. */
const UNUSED_BY_BULLMQ = ["pg", "@valkey/valkey-glide", "msgpackr-extract"];

/** fflate fills its tables as it loads, which would be a tenth of a cached run. This waits for the first jar. */
const LAZY_UNZIP = {
  name: "lazy-unzip",
  setup(plugin) {
    const modules = {
      fflate: 'export const unzipSync = (...args) => require("fflate:unzip").unzipSync(...args);',
      // Its build for Node loads worker_threads too.
      "fflate:unzip": 'export { unzipSync } from "fflate/browser";',
    };
    plugin.onResolve({ filter: /^fflate(:unzip)?$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    plugin.onLoad({ filter: /^/, namespace: "lazy" }, ({ path }) => ({ contents: modules[path], resolveDir: root }));
  },
};

/** Stands for the sources, the JDK index, the Java library and the packages' versions, in the keys of cached results. */
function buildId() {
  const under = (folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .map((name) => `${folder}/${name.replaceAll(sep, "/")}`)
      .filter((path) => statSync(join(root, path)).isFile());
  const hash = createHash("sha256");
  for (const path of [...under("src"), ...under("data"), ...under("jvm"), "package.json"].sort())
    hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest("hex").slice(0, 32);
}

/** Bundles everything but the manifest's `dependencies`. Code behind `import()` gets a chunk, loaded on demand. */
async function bundle() {
  const { metafile, outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: { almagest: "src/cli/main.ts", index: "src/index.ts" },
    outdir: dist,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    platform: "node",
    target: "node20",
    format: "esm",
    external: [...Object.keys(readManifest(root).dependencies), ...UNUSED_BY_BULLMQ],
    plugins: [LAZY_UNZIP],
    define: { ALMAGEST_BUILD: JSON.stringify(buildId()) },
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  mkdirSync(join(dist, "chunks"), { recursive: true });
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  const { start, rest } = withStartChunksJoined(await Promise.all(outputFiles.map(asCommonJs)), metafile);
  const files = [{ path: join(dist, "chunks", START_FILE), code: start }, ...rest];
  for (const { path, code } of files) writeFileSync(path, code);
  removeStaleChunks(files);
  chmodSync(join(dist, "almagest.js"), 0o755);
  return metafile;
}

/** esbuild splits only ES modules, but loading those would take Node longer than a cached run does. */
async function asCommonJs({ path, text }) {
  const { code } = await transform(text, {
    format: "cjs",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
    banner: `"use strict";${text.includes("import.meta") ? MODULE_URL : ""}`,
    // Plain properties are read faster than getters, and no module exports a variable that changes.
    footer: dirname(path) === dist ? "" : "module.exports = { __esModule: true, ...module.exports };",
  });
  return { path, code };
}

function removeStaleChunks(files) {
  const folder = join(dist, "chunks");
  const current = new Set(files.map(({ path }) => path));
  const present = readdirSync(folder).map((name) => join(folder, name));
  for (const path of present) if (!current.has(path)) rmSync(path);
}

function writeDeclarations() {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  const tsc = join(typescript, readManifest(typescript).bin.tsc);
  rmSync(join(dist, "types"), { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });
}

const metafile = await bundle();
writeNotices(metafile, root, dist);
if (!flags["no-types"]) writeDeclarations();

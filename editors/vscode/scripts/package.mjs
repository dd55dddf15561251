#!/usr/bin/env node
// Builds the .vsix, with the server inside. --out names the file, and --no-build takes dist/ as it is.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readManifest, writeNotices } from "../../../scripts/packages.mjs";

const extension = fileURLToPath(new URL("..", import.meta.url));
const root = resolve(extension, "../..");
const { values: flags } = parseArgs({ options: { out: { type: "string" }, "no-build": { type: "boolean" } } });

const EXTENSION_FILES = ["README.md", "icons", "language-configuration.json"];
/** Of the solver's package, only the WebAssembly module and its loader are used. */
const SOLVER_FILES = ["package.json", "LICENSE.txt", "build/z3-built.js", "build/z3-built.wasm"];
const SERVER_FILES = [
  ...["package.json", "dist", "data", "jvm", "specs"],
  ...SOLVER_FILES.map((path) => `node_modules/z3-solver/${path}`),
];

function installIfMissing(folder) {
  if (existsSync(join(folder, "node_modules"))) return;
  execSync("npm ci --include=dev --ignore-scripts", { cwd: folder, stdio: "inherit" });
}

function copy(paths, from, to) {
  const filter = (path) => path !== join(root, "dist", "types");
  for (const path of paths) cpSync(join(from, path), join(to, path), { recursive: true, dereference: true, filter });
}

function write(path, value) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(value, null, 2));
}

async function bundle(entry, options) {
  const { build } = await import("esbuild");
  const common = { absWorkingDir: extension, bundle: true, platform: "node", target: "node20", logLevel: "warning" };
  return build({ ...common, entryPoints: [entry], ...options });
}

async function writeGrammars(stage, contributed) {
  const { outputFiles } = await bundle("grammars/index.ts", { format: "esm", write: false });
  const { GRAMMARS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  for (const { scopeName, path } of contributed) {
    write(
      join(stage, path),
      GRAMMARS.find((grammar) => grammar.scopeName === scopeName),
    );
  }
}

async function assemble(stage, { scripts, devDependencies, type, ...manifest }) {
  write(join(stage, "package.json"), manifest);
  writeFileSync(join(stage, ".vscodeignore"), "");
  copy(EXTENSION_FILES, extension, stage);
  copy(["LICENSE"], root, stage);
  copy(SERVER_FILES, root, join(stage, "server"));
  await writeGrammars(stage, manifest.contributes.grammars);
  const outfile = join(stage, manifest.main);
  const { metafile } = await bundle("src/extension.ts", { outfile, external: ["vscode"], metafile: true });
  writeNotices(metafile, extension, stage);
}

installIfMissing(root);
installIfMissing(extension);
if (!flags["no-build"]) {
  execFileSync(process.execPath, [join(root, "scripts/build.mjs"), "--no-types"], { stdio: "inherit" });
}

const manifest = readManifest(extension);
const stage = mkdtempSync(join(tmpdir(), "almagest-vsix-"));
try {
  await assemble(stage, manifest);
  const { createVSIX } = await import("@vscode/vsce");
  const packagePath = resolve(flags.out ?? join(extension, `${manifest.name}-${manifest.version}.vsix`));
  await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(stage, { recursive: true });
}

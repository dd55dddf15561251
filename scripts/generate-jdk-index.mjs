#!/usr/bin/env node
// Writes data/jdk.index, the signatures of Java 21's API, from any JDK whose `javac` accepts `--release 21`.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { deflateSync } from "fflate";

const RELEASE = 21;
const root = fileURLToPath(new URL("..", import.meta.url));

function quit(message) {
  console.error(message);
  process.exit(2);
}

/** Node 20 cannot run TypeScript, so the project's module is compiled in memory. */
async function importSource(path) {
  const { outputFiles } = await build({ entryPoints: [join(root, path)], bundle: true, format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const [jdk, output = join(root, "data", "jdk.index")] = process.argv.slice(2);
if (!jdk) quit("usage: generate-jdk-index.mjs JDK_HOME [OUTPUT]");
const ctSym = join(jdk, "lib", "ct.sym");
if (!existsSync(ctSym)) quit(`${jdk} is not a JDK: it has no lib/ct.sym`);

const { readReleaseApi } = await importSource("src/classpath/ct-sym.ts");
const { writeClassIndex } = await importSource("src/classpath/class-index.ts");
const declarations = readReleaseApi(readFileSync(ctSym), RELEASE);
if (declarations.length === 0) quit(`${ctSym} does not describe release ${RELEASE}: use a later JDK`);
// Unlike zlib, fflate gives the same bytes on every machine.
const index = writeClassIndex(declarations, (bytes, options) => deflateSync(bytes, { ...options, level: 9 }));
writeFileSync(output, index);
console.log(`${output}: ${declarations.length} classes in ${index.length} bytes`);

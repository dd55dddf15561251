#!/usr/bin/env node
// Writes data/jdk.index: the signatures of Java 21's API, from any JDK whose `javac` accepts `--release 21`,
// and those of the classes that JDK 17's java.base does not export, which that module's own sources need.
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

const [jdk, jdk17, output = join(root, "data", "jdk.index")] = process.argv.slice(2);
if (!jdk17) quit("usage: generate-jdk-index.mjs JDK_HOME JDK17_HOME [OUTPUT]");
const ctSym = join(jdk, "lib", "ct.sym");
if (!existsSync(ctSym)) quit(`${jdk} is not a JDK: it has no lib/ct.sym`);
const javaBase = join(jdk17, "jmods", "java.base.jmod");
if (!existsSync(javaBase)) quit(`${jdk17} has no jmods/java.base.jmod`);

const { readReleaseApi } = await importSource("src/classpath/ct-sym.ts");
const { readInternalClasses } = await importSource("src/classpath/jmod.ts");
const { writeClassIndex } = await importSource("src/classpath/class-index.ts");
const api = readReleaseApi(readFileSync(ctSym), RELEASE);
if (api.length === 0) quit(`${ctSym} does not describe release ${RELEASE}: use a later JDK`);
const all = [...api, ...readInternalClasses(readFileSync(javaBase), api)];
const declarations = [...new Map(all.map((each) => [each.binaryName, each])).values()];
// Unlike zlib, fflate gives the same bytes on every machine.
const index = writeClassIndex(declarations, (bytes, options) => deflateSync(bytes, { ...options, level: 9 }));
writeFileSync(output, index);
console.log(`${output}: ${declarations.length} classes in ${index.length} bytes`);

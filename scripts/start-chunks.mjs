import { basename } from "node:path";

export const START_FILE = "start.js";

/**
 * Each `import()` splits the shared code further, and finding dozens of small files would be a tenth of a cached run.
 * So the chunks that the command always loads go into one file beside the others. Each still runs when first required.
 */
export function withStartChunksJoined(files, { outputs }) {
  const { imports } = outputs["dist/almagest.js"];
  const eager = new Set(imports.filter(({ kind }) => kind === "import-statement").map(({ path }) => basename(path)));
  const isJoined = ({ path, code }) => eager.has(basename(path)) && !code.includes("__filename");
  const names = new Set(files.filter(isJoined).map(({ path }) => basename(path)));
  const redirected = (code, loaderIn) =>
    code.replace(/require\("(\.\/(?:chunks\/)?)([\w-]+\.js)"\)/g, (whole, folder, name) =>
      names.has(name) ? `${loaderIn(folder)}("${name}")` : whole,
    );
  const factories = files
    .filter(isJoined)
    .map(({ path, code }) => `"${basename(path)}": (function (module) {\n${redirected(code, () => "loadChunk")}\n})`);
  const start = `"use strict";
const chunkFactories = {\n${factories.join(",\n")}\n};
const loadedChunks = {};
function loadChunk(name) {
  if (!loadedChunks[name]) chunkFactories[name]((loadedChunks[name] = { exports: {} }));
  return loadedChunks[name].exports;
}
module.exports = loadChunk;
`;
  const rest = files
    .filter((file) => !isJoined(file))
    .map(({ path, code }) => ({ path, code: redirected(code, (folder) => `require("${folder}${START_FILE}")`) }));
  return { start, rest };
}

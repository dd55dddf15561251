#!/usr/bin/env node
// Draws docs/images/failure.svg from the coloured output of the built command. Run `npm run build` first.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
export const PICTURE = join(root, "docs/images/failure.svg");

const ARGUMENTS = ["verify", "Max.java"];
const UNVERIFIED = 6;
const [CELL, LINE, MARGIN] = [8.4, 20, 18];

/** The attributes for each of a terminal's colour codes. */
const LOOKS = {
  1: ' font-weight="bold" fill="#fff"',
  2: ' fill="#98a3b5"',
  "1;31": ' font-weight="bold" fill="#ff8a8f"',
  "1;32": ' font-weight="bold" fill="#62d08a"',
  "1;33": ' font-weight="bold" fill="#ecc05b"',
};

function terminalOutput() {
  const { NO_COLOR, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, "dist/almagest.js"), ...ARGUMENTS], {
    cwd: join(root, "examples/failing"),
    env: { ...env, FORCE_COLOR: "1", ALMAGEST_CACHE: "off", ALMAGEST_QUEUE: "off" },
    encoding: "utf8",
  });
  if (status !== UNVERIFIED) throw new Error(`expected a failed proof, but the exit code is ${status}\n${stderr}`);
  return stdout;
}

/** The stretches of one colour, each with the column in which it starts. */
function runsOf(line) {
  let column = 0;
  return `0m${line}`.split("\u001b[").map((part) => {
    const [, code, text] = /^([\d;]+)m(.*)$/.exec(part);
    if (code !== "0" && !LOOKS[code]) throw new Error(`no look for the colour code ${code}`);
    column += text.length;
    return { look: LOOKS[code] ?? "", text, start: column - text.length };
  });
}

/** Each word is placed and sized by itself, so that carets stay under their code whatever the reader's font. */
function drawn({ look, text, start }, row) {
  return [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const [x, length] = [MARGIN + (start + index) * CELL, word.length * CELL].map((each) => each.toFixed(1));
    const escaped = word.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    return `<text x="${x}" y="${MARGIN + 14 + row * LINE}" textLength="${length}"${look}>${escaped}</text>`;
  });
}

export function failurePicture() {
  const prompt = `\u001b[2m$\u001b[0m almagest ${ARGUMENTS.join(" ")}`;
  const rows = [prompt, ...terminalOutput().trimEnd().split("\n")].map(runsOf);
  const columns = Math.max(...rows.flat().map(({ start, text }) => start + text.length));
  const [width, height] = [Math.ceil(columns * CELL) + 2 * MARGIN, rows.length * LINE + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Almagest reports a postcondition that fails, with the path and the values that break it</title>
<rect width="100%" height="100%" rx="8" fill="#11151c"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#d5dae3">
${rows.map((runs, row) => runs.flatMap((run) => drawn(run, row)).join("")).join("\n")}
</g>
</svg>
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync(dirname(PICTURE), { recursive: true });
  writeFileSync(PICTURE, failurePicture());
}

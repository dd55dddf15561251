#!/usr/bin/env node
// Prints ratios of times that were taken in one run. docs/performance.md has the method.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { GROUPS, startEditor } from "./editor.mjs";
import { startHistory } from "./history.mjs";
import { ALMAGEST, BARE_NODE, FLOOR, medians, timed, watching } from "./measure.mjs";
import { writeProject } from "./project.mjs";

const PROGRAMS = fileURLToPath(new URL("programs", import.meta.url));
const SMALL = join(PROGRAMS, "Larger.java");
const SORTING = join(PROGRAMS, "Sorting.java");
const SEARCH = fileURLToPath(new URL("../examples/java/Search.java", import.meta.url));
const CONCURRENT = fileURLToPath(new URL("../examples/explore", import.meta.url));
const ROUNDS = 11;
const VERSIONS = 50;
/** Without the cache every version costs about the same, so one in this many is timed. */
const UNCACHED_PERIOD = 10;
const PAUSE_MILLISECONDS = 300;
const EDITS = 1000;
/** The compiler and the solvers settle in during these. */
const FIRST_EDITS = 200;
/** These take many minutes. */
const ONLY_BY_NAME = ["edits"];
const PEAK_MEMORY = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

const PROCESSOR_TIME = "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.cpuUsage())))";

const { values: flags, positionals: chosen } = parseArgs({
  options: { openjml: { type: "string" } },
  allowPositionals: true,
});
const scratch = mkdtempSync(join(tmpdir(), "almagest-bench-"));
let folders = 0;

function newFolder() {
  const folder = join(scratch, `${folders++}`);
  mkdirSync(folder);
  return folder;
}

const verify = (...args) => [...ALMAGEST, "verify", "--quiet", ...args];
const floor = () => timed(FLOOR).seconds;

function report(measure, ratio, against, seconds) {
  console.log(
    `${measure.padEnd(34)}${ratio.toFixed(2).padStart(7)}x ${against.padEnd(30)}${seconds.toFixed(3).padStart(9)} s`,
  );
}

/** With an empty cache, which the run fills. */
async function cold(title, path, rounds) {
  const [least, own] = await medians(rounds, [floor, () => timed(verify(path), newFolder()).seconds]);
  report(title, own / least, "the floor", own);
  if (!flags.openjml) return;
  const [peer] = await medians(3, [() => timed(["sh", "-c", `${flags.openjml} --esc "$0"`, path]).seconds]);
  report(title, peer / own, "faster than OpenJML", own);
}

async function watchedHistory() {
  const folder = newFolder();
  const edit = startHistory(folder);
  const watch = watching(folder, newFolder());
  try {
    let seconds = await watch.after(() => {});
    for (let version = 1; version < VERSIONS; version++) seconds += await watch.after(edit);
    return seconds;
  } finally {
    watch.stop();
  }
}

const BENCHMARKS = {
  small: () => cold("Small file, cold", SMALL, ROUNDS),

  sorting: () => cold("Sorting, cold", SORTING, 5),

  async inference() {
    const bare = join(newFolder(), "Search.java");
    writeFileSync(bare, readFileSync(SEARCH, "utf8").replace(/\/\/@ (loop_invariant|decreases) .*/g, ""));
    const runs = [SEARCH, bare].map((path) => () => timed(verify(path)).seconds);
    const [written, inferred] = await medians(ROUNDS, runs);
    report("Binary search, with inference", inferred / written, "with its invariants written", inferred);
  },

  async cached() {
    const cache = newFolder();
    timed(verify(SORTING), cache);
    const [bare, own] = await medians(ROUNDS, [
      () => timed(BARE_NODE).seconds,
      () => timed(verify(SORTING), cache).seconds,
    ]);
    report("Unchanged file, cached", own / bare, "node -e 0", own);
  },

  async watch() {
    const path = join(writeProject(newFolder(), 1), "part0", "Store0.java");
    const text = readFileSync(path, "utf8");
    const watch = watching(path, newFolder());
    try {
      await watch.after(() => {});
      const edit = (round) =>
        watch.after(() => writeFileSync(path, text.replace("+= amount", `+= amount + ${round} - ${round}`)));
      const [least, own] = await medians(ROUNDS, [floor, edit]);
      report("One method edited, --watch", own / least, "the floor", own);
    } finally {
      watch.stop();
    }
  },

  async editor() {
    for (const [title, delay] of [
      ["One method edited, lsp", PAUSE_MILLISECONDS],
      ["The same, with no pause", 0],
    ]) {
      const editor = await startEditor(newFolder(), newFolder(), delay);
      try {
        const edit = (round) => editor.edit(round % GROUPS).finally(editor.finish);
        const [small, own] = await medians(ROUNDS, [() => timed(verify(SMALL), newFolder()).seconds, edit]);
        report(title, own / small, "a small file, cold", own);
      } finally {
        editor.stop();
      }
    }
  },

  async edits() {
    const editor = await startEditor(newFolder(), newFolder(), 0);
    try {
      const start = performance.now();
      let early;
      // Most edits cancel the rest of the run before them.
      for (let count = 1; count <= FIRST_EDITS + EDITS; count++) {
        await editor.edit(count % GROUPS, count % 7 === 0 ? "failed" : "verified");
        if (count % 20 === 0) await editor.finish();
        if (count === FIRST_EDITS) early = await editor.memory();
      }
      const late = await editor.memory();
      const seconds = (performance.now() - start) / 1000;
      for (const [title, kind] of [
        ["1,000 more edits, lsp's heap", "heapUsed"],
        ["1,000 more edits, whole process", "rss"],
      ])
        report(title, late[kind] / early[kind], `the ${Math.round(early[kind] / 2 ** 20)} MiB before them`, seconds);
    } finally {
      editor.stop();
    }
  },

  async history() {
    const [folder, cache] = [newFolder(), newFolder()];
    const edit = startHistory(folder);
    let [cached, uncached] = [0, 0];
    for (let version = 0; version < VERSIONS; version++) {
      cached += timed(verify(folder), cache).seconds;
      if (version % UNCACHED_PERIOD === UNCACHED_PERIOD / 2)
        uncached += UNCACHED_PERIOD * timed(verify(folder)).seconds;
      edit();
    }
    report("Editing history, a run each", uncached / cached, "faster than with no cache", cached);
    const watched = await watchedHistory();
    report("Editing history, --watch", uncached / watched, "faster than with no cache", watched);
  },

  scale() {
    const [hundred, thousand] = [100, 1000].map((classes) => {
      const [node, ...rest] = verify(writeProject(newFolder(), classes));
      return timed([node, "--import", PEAK_MEMORY, ...rest]);
    });
    const kibibytes = Math.max(...[...thousand.stderr.matchAll(/^peak (\d+)$/gm)].map(([, peak]) => Number(peak)));
    report("100 classes", hundred.seconds / floor(), "the floor", hundred.seconds);
    report("1,000 classes", thousand.seconds / hundred.seconds, "100 classes", thousand.seconds);
    report("1,000 classes, peak memory", kibibytes / 2 ** 20, "1 GiB, for the whole process", thousand.seconds);
  },

  explore() {
    const [node, script] = ALMAGEST;
    for (const name of ["BoundedBuffer", "Philosophers", "LinkedQueue", "ReadersWriters"]) {
      const [reduced, plain] = [[], ["--without", "escape,locks,symmetry"]].map((flags) => {
        const command = [script, "explore", "--quiet", "--json", ...flags, join(CONCURRENT, `${name}.java`)];
        const { stdout, stderr } = timed([node, "--import", PROCESSOR_TIME, ...command]);
        const { user, system } = JSON.parse(stderr);
        return { ...JSON.parse(stdout).search, seconds: (user + system) / 1e6 };
      });
      const { states, seconds, bytes } = plain;
      report(`${name}, ${reduced.states} states`, states / reduced.states, "fewer than unreduced", reduced.seconds);
      const rate = Math.round(states / seconds);
      console.log(`  unreduced: ${states} states, ${rate} a second, ${Math.round(bytes / states)} bytes each`);
    }
  },

  cores() {
    if (spawnSync("taskset", ["-c", "1", "true"]).status !== 0)
      return console.log("Two cores: skipped, as it needs taskset and two cores");
    const project = writeProject(newFolder(), 100);
    const [one, two] = ["0", "0,1"].map((cores) => timed(["taskset", "-c", cores, ...verify(project)]).seconds);
    report("Two cores, 100 classes", one / two, "faster than one core", two);
  },
};

try {
  const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown) throw new Error(`no benchmark is called ${unknown}; there are ${Object.keys(BENCHMARKS).join(", ")}`);
  const usual = Object.keys(BENCHMARKS).filter((name) => !ONLY_BY_NAME.includes(name));
  for (const name of chosen.length > 0 ? chosen : usual) await BENCHMARKS[name]();
} finally {
  rmSync(scratch, { recursive: true });
}

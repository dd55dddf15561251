import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

// Reading extra certificates slows every start of Node alike, which would flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;

const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const ALMAGEST = [process.execPath, fileURLToPath(new URL("../dist/almagest.js", import.meta.url))];
export const BARE_NODE = [process.execPath, "-e", "0"];

/** Node starts, loads the embedded solver and answers one trivial query. */
export const FLOOR = [
  process.execPath,
  "-e",
  `require("z3-solver").init().then(({ Z3, em }) => {
    const context = Z3.mk_context(Z3.mk_config());
    const query = "(declare-const x Int) (assert (< x x)) (check-sat)";
    em.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, query]);
    process.exit(0);
  });`,
];

/** Throws unless the command succeeds, since a run that fails early would look fast. */
export function timed([program, ...args], cache = "off") {
  const env = { ...process.env, ALMAGEST_CACHE: cache };
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error ?? stdout + stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of each measure. They take turns, so that a change in the machine's load reaches all alike. */
export async function medians(rounds, measures) {
  const samples = measures.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, measure] of measures.entries()) samples[i].push(await measure(round));
  return samples.map(median);
}

/** A running `verify --watch`. `after` gives the seconds from a change to the end of the run that it starts. */
export function watching(path, cache) {
  const [program, ...args] = ALMAGEST;
  const env = { ...process.env, ALMAGEST_CACHE: cache };
  const child = spawn(program, [...args, "verify", "--watch", "--quiet", path], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let settle;
  child.stderr.on("data", (text) => String(text).includes("Watching for changes") && settle.resolve());
  child.on("exit", (code) => settle.reject(new Error(`the watch ended with ${code}`)));
  return {
    async after(change) {
      const start = performance.now();
      await new Promise((resolve, reject) => {
        settle = { resolve, reject };
        change();
      });
      return (performance.now() - start) / 1000;
    },
    stop: () => child.kill(),
  };
}

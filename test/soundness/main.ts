import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { type Means, type Outcome, tryPrograms } from "./campaign.js";
import { Judge } from "./judge.js";
import { Machine } from "./machine.js";
import { firstToExpose, PLANTS } from "./plants.js";
import { summaryOf } from "./summary.js";

const BATCH = 50;

function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** A run that was killed may have left half a line. */
function recorded(log: string): Outcome[] {
  if (!existsSync(log)) return [];
  const whole = readFileSync(log, "utf8").replace(/[^\n]+$/, "");
  truncateSync(log, Buffer.byteLength(whole));
  return whole.split("\n").flatMap((line) => (line ? JSON.parse(line) : []));
}

function show({ seed, finding }: Outcome, folder: string): void {
  if (!finding) return;
  const path = join(folder, `${seed}.java`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, finding.text);
  console.log(`${path}: ${finding.kind}: ${finding.detail}`);
}

async function withMeans(use: (means: Means) => Promise<void>): Promise<void> {
  const [judge, machine] = await Promise.all([Judge.start(), Machine.start()]);
  process.once("exit", () => machine.close());
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(5));
  await use({ judge, machine });
  machine.close();
  await judge.close();
}

async function search(seeds: readonly number[], out: string | undefined): Promise<boolean> {
  const folder = out ?? join(".soundness", "findings");
  const log = out && join(folder, "outcomes.jsonl");
  const left = new Set(seeds);
  const outcomes = (log ? recorded(log) : []).filter(({ seed }) => left.delete(seed));
  for (const outcome of outcomes) show(outcome, folder);
  mkdirSync(folder, { recursive: true });
  const runTheRest = async (means: Means): Promise<void> => {
    for (const pending = [...left]; pending.length > 0; ) {
      const batch = await tryPrograms(means, pending.splice(0, BATCH));
      if (log) appendFileSync(log, batch.map((outcome) => `${JSON.stringify(outcome)}\n`).join(""));
      for (const outcome of batch) show(outcome, folder);
      outcomes.push(...batch);
    }
  };
  if (left.size > 0) await withMeans(runTheRest);
  console.log(summaryOf(outcomes));
  return outcomes.every(({ finding }) => !finding);
}

async function searchForPlants(seeds: readonly number[], names: readonly string[]): Promise<boolean> {
  let areAllExposed = true;
  await withMeans(async (means) => {
    for (const name of names) {
      const { seed, finding } = (await firstToExpose(means, name, seeds)) ?? {};
      console.log(finding ? `${name}: exposed by seed ${seed}: ${finding.detail}` : `${name}: not exposed`);
      areAllExposed &&= finding !== undefined;
    }
  });
  return areAllExposed;
}

const { seed, count, out, plant } = new Command("npm run soundness --")
  .description("Generates programs with contracts, and runs those that are verified under run-time checks.")
  .option("--seed <n>", "the first program's seed", wholeNumber, 1)
  .option("--count <n>", "how many programs", wholeNumber, 200)
  .option("--out <folder>", "keep outcomes and findings there, and do not repeat the seeds that it has")
  .addOption(
    new Option("--plant [faults...]", "put each fault, or all, into the verifier, and find a program that shows it")
      .choices(Object.keys(PLANTS))
      .conflicts("out"),
  )
  .parse()
  .opts();

const seeds = Array.from({ length: count }, (_, i) => seed + i);
const isWell = await (plant
  ? searchForPlants(seeds, plant === true ? Object.keys(PLANTS) : plant)
  : search(seeds, out));
process.exitCode = isWell ? 0 : 1;

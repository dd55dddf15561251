import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { type Outcome, tryPrograms } from "./campaign.js";
import { Judge } from "./judge.js";
import { Machine } from "./machine.js";
import { PLANTS, planted } from "./plants.js";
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

const options = new Command("npm run soundness --")
  .description("Generates programs with contracts, and runs those that are verified under run-time checks.")
  .option("--seed <n>", "the first program's seed", wholeNumber, 1)
  .option("--count <n>", "how many programs", wholeNumber, 200)
  .option("--out <folder>", "where outcomes and findings are kept; seeds that are there already are not run again")
  .addOption(new Option("--plant <fault>", "put a fault into the verifier").choices(Object.keys(PLANTS)))
  .parse()
  .opts();

const folder = options.out ?? join(".soundness", "findings");
const log = options.out && join(folder, `${options.plant ?? "outcomes"}.jsonl`);
const findings = options.plant ? join(folder, options.plant) : folder;
const seeds = new Set(Array.from({ length: options.count }, (_, i) => options.seed + i));
const outcomes = (log ? recorded(log) : []).filter(({ seed }) => seeds.delete(seed));
for (const outcome of outcomes) show(outcome, findings);
if (seeds.size > 0) {
  mkdirSync(folder, { recursive: true });
  const [judge, machine] = await Promise.all([Judge.start(), Machine.start()]);
  const means = { judge: options.plant ? planted(judge, PLANTS[options.plant]) : judge, machine };
  try {
    for (const pending = [...seeds]; pending.length > 0; ) {
      const batch = await tryPrograms(means, pending.splice(0, BATCH));
      if (log) appendFileSync(log, batch.map((outcome) => `${JSON.stringify(outcome)}\n`).join(""));
      for (const outcome of batch) show(outcome, findings);
      outcomes.push(...batch);
    }
  } finally {
    machine.close();
    await judge.close();
  }
}
console.log(summaryOf(outcomes));
process.exitCode = outcomes.some(({ finding }) => finding) ? 1 : 0;

import { EXPLORE_DEFAULTS, MOST_STATES, REDUCTIONS, type Reduction } from "../workspace/exploring/options.js";
import { FILE, flag, type Option, type ValueType, valueOption, wholeNumber } from "./options.js";
import { LAUNCH_OPTIONS } from "./runtime-options.js";
import { CHECKING_OPTIONS, PROOF_OPTIONS } from "./shared-options.js";

const SOME_REDUCTIONS: ValueType<Reduction[]> = {
  argument: "reductions",
  expected: `all, or some of ${REDUCTIONS.join(", ")}, separated by commas`,
  parse(text) {
    const names = text.split(",").map((name) => name.trim());
    if (!names.every((name) => name === "all" || REDUCTIONS.some((each) => each === name))) return undefined;
    return REDUCTIONS.filter((each) => names.includes(each) || names.includes("all"));
  },
};

const BOUND = wholeNumber(1, MOST_STATES);

export const EXPLORE_OPTIONS: readonly Option[] = [
  ...LAUNCH_OPTIONS.filter(({ name }) => name === "main"),
  valueOption({ name: "save-schedule", help: "write the failure's schedule to this file" }, "saveSchedule", FILE),
  valueOption({ name: "replay", help: "repeat the schedule in this file, and do not search" }, "replay", FILE),
  flag({ name: "keep-going", help: "go on after a failure, and report each distinct one" }, () => ({
    keepGoing: true,
  })),
  flag({ name: "no-races", help: "do not report data races" }, () => ({ races: false })),
  flag({ name: "no-spurious-wakeups", help: "let wait and await return only for a reason" }, () => ({
    spuriousWakeups: false,
  })),
  valueOption(
    { name: "max-states", help: `limit the states (default: ${EXPLORE_DEFAULTS.maxStates})` },
    "maxStates",
    BOUND,
  ),
  valueOption(
    { name: "max-depth", help: `limit the transitions in one run (default: ${EXPLORE_DEFAULTS.maxDepth})` },
    "maxDepth",
    BOUND,
  ),
  valueOption(
    { name: "memory", help: `limit the search's memory, in megabytes (default: ${EXPLORE_DEFAULTS.megabytes})` },
    "megabytes",
    BOUND,
  ),
  ...PROOF_OPTIONS.filter(({ name }) => name === "timeout").map((each) => ({
    ...each,
    help: "limit the search's time",
  })),
  valueOption(
    { name: "without", help: `turn off all reductions, or some of ${REDUCTIONS.join(",")}` },
    "without",
    SOME_REDUCTIONS,
  ),
  ...PROOF_OPTIONS.filter(({ name }) => ["code-math", "spec-math", "arithmetic-failure"].includes(name)),
  ...CHECKING_OPTIONS,
  flag({ name: "json", help: "print the result as JSON" }, () => ({ format: "json" })),
];

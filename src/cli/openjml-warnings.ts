import type { Problem } from "../report/results.js";

// The categories of `--warn` and `--no-warn`.

/** Whether each category is on at first. Almagest has warnings only in those that are. */
const DEFAULTS = {
  "missing-semicolon": true,
  "missing-specs-path": true,
  "implicit-everything": false,
  "literal-divide-by-zero": false,
  "missing-measured-by": false,
  "missing-specs": false,
} as const;

export type WarningStates = Readonly<Record<keyof typeof DEFAULTS, boolean>>;

export const DEFAULT_WARNINGS: WarningStates = DEFAULTS;

/** The states after `--warn=word` or `--no-warn=word`. Absent if the word means nothing. */
export function withWarning(states: WarningStates, word: string, isOn: boolean): WarningStates | undefined {
  if (word === "reset" || word === "") return DEFAULTS;
  if (Object.hasOwn(DEFAULTS, word)) return { ...states, [word]: isOn };
  if (word !== "all" && word !== "none") return undefined;
  return { ...states, ...Object.fromEntries(Object.keys(states).map((name) => [name, isOn === (word === "all")])) };
}

export function warningList(states: WarningStates): string {
  return Object.entries(states)
    .map(([name, isOn]) => `${name}: ${isOn ? "on" : "off"}\n`)
    .join("");
}

export function isTurnedOff({ severity, message }: Problem, states: WarningStates): boolean {
  return severity === "warning" && !states["missing-semicolon"] && message.includes("no closing ';'");
}

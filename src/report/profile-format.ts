import type { Profile } from "./results.js";
import { printable } from "./terminal-text.js";
import { joinLines } from "./wording.js";

const COLUMN = 10;

export function formatProfile({ phases, methods }: Profile): string {
  const row = (figures: readonly (number | string)[], label: string): string =>
    `${figures.map((each) => (typeof each === "number" ? each.toFixed(0) : each).padStart(COLUMN)).join("")}  ${label}`;
  const asked = methods.filter(({ queries, reusedChecks }) => queries + reusedChecks > 0);
  const ofMethods = asked.map(({ milliseconds, effort, queries, reusedChecks, signature }) =>
    row([milliseconds, effort, queries, reusedChecks], printable(signature)),
  );
  return joinLines([
    row(["ms"], "phase"),
    ...phases.map(({ name, milliseconds }) => row([milliseconds], name)),
    "",
    ...(asked.length > 0
      ? [row(["ms", "effort", "queries", "reused"], "method"), ...ofMethods]
      : ["The solver was asked nothing."]),
    "",
  ]);
}

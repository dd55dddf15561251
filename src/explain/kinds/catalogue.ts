import { CLASS_KINDS } from "./classes.js";
import { CONTRACT_KINDS } from "./contracts.js";
import { exampleSource, type KindGuide } from "./kind.js";
import { NULLNESS_KINDS } from "./nullness.js";
import { RUN_TIME_KINDS } from "./run-time.js";
import { EXPLORE_KINDS } from "./threads.js";
import { UNDEFINED_KINDS } from "./undefined.js";

const GROUPS: readonly (readonly [title: string, guides: readonly KindGuide[]])[] = [
  ["Contracts, assertions and loops", CONTRACT_KINDS],
  ["Classes and events", CLASS_KINDS],
  ["Run-time errors and overflow", RUN_TIME_KINDS],
  ["Non-null declarations", NULLNESS_KINDS],
  ["Undefined specifications", UNDEFINED_KINDS],
  ["Only under 'almagest explore'", EXPLORE_KINDS],
];

const ALL_GUIDES = GROUPS.flatMap(([, guides]) => guides);

/** Those that `verify` reports. */
export const KIND_GUIDES: readonly KindGuide[] = ALL_GUIDES.filter(({ isExplored }) => !isExplored);

/** Ignores case, and the brackets that the reports put around a kind. */
export function guideFor(name: string): KindGuide | undefined {
  const wanted = name.replace(/^[[(]|[\])]$/g, "").toLowerCase();
  return ALL_GUIDES.find(({ kind }) => kind.toLowerCase() === wanted);
}

export function formatKindList(): string {
  const width = Math.max(...ALL_GUIDES.map(({ kind }) => kind.length));
  const groups = GROUPS.map(([title, guides]) =>
    [`${title}:`, ...guides.map(({ kind, summary }) => `  ${kind.padEnd(width)}  ${summary}`)].join("\n"),
  );
  return `${groups.join("\n\n")}\n\nFor an example and its repair: almagest explain KIND\n`;
}

export function formatGuide(guide: KindGuide): string {
  const { kind, summary, explanation, feasibility } = guide;
  const code = (version: "failing" | "repaired"): string => exampleSource(guide, version).replace(/^(?=.)/gm, "    ");
  const paragraphs = [
    `${kind}: ${summary}`,
    explanation.replace(/(.{1,80})(?: |$)/g, "$1\n").trimEnd(),
    feasibility ? `This fails with --check-feasibility ${feasibility}:` : "This fails:",
    code("failing"),
    guide.isExplored ? "This passes:" : "This verifies:",
    code("repaired"),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

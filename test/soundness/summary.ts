import type { Outcome } from "./campaign.js";

export function summaryOf(outcomes: readonly Outcome[]): string {
  const count = (suits: (outcome: Outcome) => unknown): number => outcomes.filter(suits).length;
  const share = (part: number): string => `${part} (${((100 * part) / (outcomes.length || 1)).toFixed(1)}%)`;
  const isVerified = ({ verdict }: Outcome): boolean => verdict === "verified";
  const calls = outcomes.reduce((sum, outcome) => sum + outcome.calls, 0);
  const findings = outcomes.flatMap(({ finding }) => finding?.kind ?? []);
  const kinds = [...new Set(["unsound", "crashed", ...findings])];
  return [
    `${outcomes.length} programs, ${share(count(isVerified))} verified`,
    `${share(count((each) => isVerified(each) && each.retreats === 0))} verified as first written`,
    `${calls} calls met their preconditions, in ${count(({ calls }) => calls > 0)} programs`,
    `${count(({ isDenied }) => isDenied)} of these calls were denied in a contract`,
    kinds.map((kind) => `${findings.filter((each) => each === kind).length} ${kind}`).join(", "),
  ].join("\n");
}

import type { ModelValue, ProofOutcome } from "./outcome.js";

// JSON has no big integers, no NaN, no negative zero and no `undefined`, all of which a model can hold.

type WrittenValue = boolean | string | null | { readonly element: string };

/** JSON that `readOutcome` turns back into an equal outcome. */
export function writeOutcome(outcome: ProofOutcome): string {
  return JSON.stringify(outcome, (key, value) => (key === "values" ? value.map(written) : value));
}

export function readOutcome(text: string): ProofOutcome {
  return JSON.parse(text, (key, value) => (key === "values" ? value.map(read) : value));
}

function written(value: ModelValue | undefined): WrittenValue {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
  return value ?? null;
}

function read(value: WrittenValue): ModelValue | undefined {
  if (typeof value !== "string") return value ?? undefined;
  return value.endsWith("n") ? BigInt(value.slice(0, -1)) : Number(value);
}

import { sourceOf } from "./generator/lines.js";
import { type Draft, generate } from "./generator/program.js";
import type { Judge, Judgement } from "./judge.js";
import type { Machine, Run } from "./machine.js";

export interface Finding {
  /** `unsound` is a verified program that violates a check. The others stopped a tool, or got past it. */
  readonly kind: "unsound" | "crashed" | "rejected" | "uncompiled" | "unchecked";
  readonly detail: string;
  readonly text: string;
}

export interface Outcome extends Judgement {
  readonly seed: number;
  readonly features: readonly string[];
  /** Those that met their preconditions. */
  readonly calls: number;
  /** Whether the verifier was asked to prove that one of these calls cannot happen. */
  readonly isDenied: boolean;
  readonly finding?: Finding;
}

export interface Means {
  readonly judge: Pick<Judge, "settle" | "judgeMethod">;
  readonly machine: Machine;
}

function mishapIn({ verdict, detail }: Judgement, text: string): Finding | undefined {
  return verdict === "crashed" || verdict === "rejected" ? { kind: verdict, detail, text } : undefined;
}

function findingIn(run: Run, text: string): Finding | undefined {
  if (run.violation) return { kind: "unsound", detail: run.violation, text };
  if (run.uncompiled) return { kind: "uncompiled", detail: run.uncompiled, text };
  return run.unchecked ? { kind: "unchecked", detail: run.unchecked, text } : undefined;
}

/**
 * Adds to a method a clause which says that a run that the JVM has just made cannot happen. A verifier that leaves out
 * that run, for whatever reason, proves the clause. So no wrong claim has to be guessed.
 */
async function deny({ judge, machine }: Means, draft: Draft, denial: string): Promise<Finding | undefined> {
  const [, method, clause] = denial.match(/^(\S+) (.*)$/);
  const text = sourceOf(draft.lines, { method, clause });
  const judgement = await judge.judgeMethod(draft, text, method);
  if (judgement.verdict !== "verified") return mishapIn(judgement, text);
  const [run] = await machine.run([{ draft, text }]);
  return findingIn(run, text) ?? { kind: "unchecked", detail: "the checks let a false clause pass", text };
}

/** Generates and verifies the programs of these seeds, and runs those that are wholly verified. */
export async function tryPrograms(means: Means, seeds: readonly number[]): Promise<Outcome[]> {
  const judged = [];
  for (const draft of seeds.map((seed) => generate(seed))) {
    const judgement = await means.judge.settle(draft);
    judged.push({ draft, judgement, text: sourceOf(draft.lines) });
  }
  const verified = judged.filter(({ judgement }) => judgement.verdict === "verified");
  const runs = await means.machine.run(verified);
  const outcomes: Outcome[] = [];
  for (const each of judged) {
    const { draft, judgement, text } = each;
    const run = runs[verified.indexOf(each)] ?? {};
    const early = mishapIn(judgement, text) ?? findingIn(run, text);
    const isDenied = !early && run.denial !== undefined;
    const finding = isDenied ? await deny(means, draft, run.denial) : early;
    const { seed, features } = draft;
    outcomes.push({ ...judgement, seed, features, calls: Number(run.calls ?? 0), isDenied, finding });
  }
  return outcomes;
}

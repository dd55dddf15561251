import { join } from "node:path";
import { groupedBy } from "../../common/grouping.js";
import type { Check, Checker } from "../../coq/checker.js";
import type { ProofFolder } from "../../coq/folder.js";
import { requiresOf, stemOf } from "../../coq/requires.js";
import type { Statement } from "../../coq/statement.js";
import { Inexpressible } from "../../goals/goal.js";
import type { UnitGoals } from "./unit-goals.js";

/** A file of the user's claims the goal that it requires. */
export interface Claim {
  readonly goal: string;
  readonly module: string;
  readonly path: string;
}

/** A claim to a goal that the unit has now, and what `coqc` made of it. */
export interface CheckedClaim extends Claim {
  readonly statement: Statement;
  readonly check: Check;
}

export interface UnitClaims {
  readonly goals: UnitGoals;
  /** By the obligation's id. An accepted one, if it has several. */
  readonly checked: ReadonlyMap<number, CheckedClaim>;
  /** Claims to goals that the unit no longer has. */
  readonly stale: readonly Claim[];
}

function familyOf({ goal }: Claim): string {
  return stemOf(goal).replace(/_\d+$/, "");
}

/** Finds the user's proofs for each goal, and has them checked. */
export class Claims {
  readonly #byFamily: ReadonlyMap<string, readonly Claim[]>;

  constructor(
    folder: ProofFolder,
    private readonly checker: Checker,
  ) {
    const claims = [...folder.files].flatMap(([module, bytes]) =>
      requiresOf(bytes.toString()).goals.map((goal) => ({ goal, module, path: join(folder.path, `${module}.v`) })),
    );
    this.#byFamily = groupedBy(claims, familyOf);
  }

  hasAnyUnder(prefix: string): boolean {
    return [...this.#byFamily.keys()].some((family) => family.startsWith(`${prefix}_`));
  }

  /** A goal is known by its digest, so a proof survives a change in the numbering of its method's obligations. */
  async on(goals: UnitGoals): Promise<UnitClaims> {
    const checked = new Map<number, CheckedClaim>();
    const [all, current] = [new Set<Claim>(), new Set<Claim>()];
    for (const [id, obligation] of goals.lowered.obligations.entries()) {
      for (const claim of this.#byFamily.get(goals.familyOf(obligation)) ?? []) {
        all.add(claim);
        const statement = claimed(goals, id, claim);
        if (!statement) continue;
        current.add(claim);
        if (checked.get(id)?.check.status === "accepted") continue;
        const check = await this.checker.check({ ...statement, name: claim.goal }, claim.module);
        if (check.status === "accepted" || !checked.has(id)) checked.set(id, { ...claim, statement, check });
      }
    }
    return { goals, checked, stale: [...all].filter((claim) => !current.has(claim)) };
  }
}

function claimed(goals: UnitGoals, id: number, { goal }: Claim): Statement | undefined {
  for (const hasAllHypotheses of [false, true]) {
    const statement = goals.statement(id, hasAllHypotheses);
    if (!(statement instanceof Inexpressible) && goal.endsWith(`_${statement.digest}`)) return statement;
  }
  return undefined;
}

/** The stale claim that was most likely made for this one of the open obligations. */
export function staleClaimOn(
  { goals, checked, stale }: UnitClaims,
  id: number,
  open: readonly number[],
): Claim | undefined {
  const stems = open.filter((each) => !checked.has(each)).map((each) => goals.stemOf(each));
  const own = stale.filter((claim) => familyOf(claim) === goals.familyOf(goals.obligation(id)));
  return (
    own.find(({ goal }) => stemOf(goal) === goals.stemOf(id)) ?? own.find(({ goal }) => !stems.includes(stemOf(goal)))
  );
}

/** Why the stored proof of an open obligation does not count. Absent if it has none. */
export function troubleWith(claims: UnitClaims, id: number, open: readonly number[]): string | undefined {
  const claim = claims.checked.get(id);
  if (claim?.check.status === "refused") return `the proof in ${claim.path} is refused: ${claim.check.reason}`;
  if (claim?.check.status === "unchecked") return `the proof in ${claim.path} is not checked, as ${claim.check.reason}`;
  const stale = claim ? undefined : staleClaimOn(claims, id, open);
  return stale && `the proof in ${stale.path} is stale, as its goal has changed; 'almagest prove' writes the new one`;
}

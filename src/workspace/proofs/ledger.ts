import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import { identityOf } from "../unit-identity.js";
import type { UnitClaims } from "./claims.js";

export interface Entry {
  readonly claims: UnitClaims;
  /** The obligations that neither the solver nor Coq has proved, and that have no confirmed counterexample. */
  readonly open: readonly number[];
}

/** Collects the open obligations of a run. */
export class Ledger {
  /** Lowering notes here where each term was written. */
  readonly origins = new WeakMap<Term, Span>();
  readonly #entries = new Map<string, Entry>();

  /** A unit may be proved twice, with inferred invariants and without. Open is what both leave open. */
  record(claims: UnitClaims, open: readonly number[]): void {
    const { unit, split } = claims.goals;
    const key = JSON.stringify([identityOf(unit), unit.kind === "handler" && unit.event.qualifiedName, split]);
    const earlier = this.#entries.get(key)?.open ?? open;
    this.#entries.set(key, { claims, open: open.filter((id) => earlier.includes(id)).sort((a, b) => a - b) });
  }

  /** In the order of the source, whichever proof ended first. */
  entries(): Entry[] {
    const placed = [...this.#entries].map(([key, entry]) => ({
      key,
      entry,
      ...identityOf(entry.claims.goals.unit).location,
    }));
    const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return placed
      .sort((a, b) => order(a.path, b.path) || a.line - b.line || order(a.key, b.key))
      .map(({ entry }) => entry);
  }
}

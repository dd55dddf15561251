import { contractAt } from "../../contracts/call-sites.js";
import type { MethodCase } from "../../contracts/cases.js";
import type { Contracts } from "../../contracts/contracts.js";
import { writesNothing } from "../../contracts/implicit-constructors.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { type Comparison, type Side, speaksOfThis } from "../sides.js";
import { type Pairing, pairedWith } from "./pairing.js";
import { mappingsOf } from "./signatures.js";

/** Every order of four inputs. */
const MOST_MAPPINGS = 24;

export interface Fit extends Pairing {
  readonly comparison: Comparison;
}

export interface Fitting {
  readonly method: MethodSymbol;
  readonly fits: readonly Fit[];
  /** There are further mappings, which are not tried. */
  readonly isCapped: boolean;
}

/** The cases that the query's class sees. Those of subclasses are their own candidates. */
function casesOf(contracts: Contracts, { header, cases }: Side, method: MethodSymbol): MethodCase[] {
  const listed = cases.flatMap(({ exceptions }) =>
    exceptions.flatMap((list) => (list.source === "written" ? list.types : [])),
  );
  const seen = contractAt(contracts, {
    method,
    caller: header.owner,
    expects: (exception) => listed.some((type) => isSubclass(exception, type.symbol)),
  }).cases;
  return seen.length > 0 ? [...seen] : [...contracts.methods.of(method).cases];
}

/** The ways in which a method's signature fits the query's. No solver is asked. */
export function fittingOf(contracts: Contracts, original: Side, method: MethodSymbol): Fitting {
  // The contract of a library's method is read only once its signature fits.
  const offered = (): Side => ({
    title: "the candidate",
    header: method,
    cases: casesOf(contracts, original, method),
    isDeclared: true,
  });
  const pairings = [pairedWith(original, method.owner) ?? [], { query: original, paired: [] }].flat();
  const fits: Fit[] = [];
  for (const pairing of pairings) {
    for (const mapping of mappingsOf(contracts.program, pairing.query, method, () => speaksOfThis(offered()))) {
      if (!method.owner.fromSource && !contracts.methods.of(method).isWritten) break;
      if (isPointless(contracts, original.header, method)) break;
      if (!mapping || fits.length === MOST_MAPPINGS) return { method, fits, isCapped: true };
      fits.push({ ...pairing, comparison: { wanted: pairing.query, offered: offered(), mapping } });
    }
  }
  return { method, fits, isCapped: false };
}

/** A result may be dropped, but not where it is all that the method is for. */
function isPointless({ methods }: Contracts, query: MethodSymbol, candidate: MethodSymbol): boolean {
  const isDropped = query.resultType.kind === "void" && candidate.resultType.kind !== "void";
  return isDropped && writesNothing(methods.of(candidate)) && !writesNothing(methods.of(query));
}

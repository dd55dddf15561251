import { contractAt } from "../../contracts/call-sites.js";
import type { MethodCase } from "../../contracts/cases.js";
import type { Contracts } from "../../contracts/contracts.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { signatureOf } from "../../lower/rules/signatures.js";
import { type Candidate, MATCH_KINDS, type QueryResult } from "../../report/match-results.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { locationOf } from "../../workspace/locations.js";
import type { Verifier } from "../../workspace/verifier.js";
import { inParallel } from "../in-parallel.js";
import { stoppedBy } from "../obstacles.js";
import { type Comparison, inPlace, type Side, speaksOfThis } from "../sides.js";
import { standInObstacles } from "../stand-in.js";
import { isVacuous, matchesOf } from "./claims.js";
import { type Pairing, pairedWith } from "./pairing.js";
import { callText, mappingsOf } from "./signatures.js";

/** Every order of four inputs. */
const MOST_MAPPINGS = 24;
/** A counterexample costs more than a refutation, and the tenth says little. */
const MOST_MISSES_EXPLAINED = 5;

const VERDICTS: readonly Candidate["verdict"][] = ["match", "unknown", "vacuous", "none"];
const ANSWERS: readonly Candidate["standsIn"][] = ["yes", "unknown", "no", undefined];

interface Fit extends Pairing {
  readonly comparison: Comparison;
}

interface Fitting {
  readonly method: MethodSymbol;
  readonly fits: readonly Fit[];
  /** There are further mappings, which are not tried. */
  readonly isCapped: boolean;
}

interface Judged {
  readonly candidate: Candidate;
  readonly comparison: Comparison;
}

export interface Search {
  readonly verifier: Verifier;
  readonly width: number;
  readonly onProgress?: (done: number, total: number, signature: string) => void;
}

export async function search(
  { verifier, width, onProgress }: Search,
  method: MethodSymbol,
  among: readonly MethodSymbol[],
): Promise<QueryResult> {
  const { contracts } = verifier;
  const heading = { signature: signatureOf(method), location: locationOf(spanOf(method)) };
  const query: Side = {
    title: "the query",
    header: method,
    cases: contracts.methods.of(method).cases,
    isDeclared: false,
  };
  const refusal = await refusalOf(verifier, query);
  if (refusal) return { ...heading, ...refusal, examined: 0, candidates: [] };
  const others = among.filter((each) => each !== method);
  const fitting = others.map((each) => fittingOf(contracts, query, each)).filter(({ fits }) => fits.length > 0);
  let done = 0;
  const judged = await inParallel(fitting, width, async (each) => {
    const best = await bestOf(verifier, each);
    onProgress?.(++done, fitting.length, signatureOf(each.method));
    return best;
  });
  const ranked = judged.flat().sort((a, b) => byStrength(a.candidate, b.candidate) || byNearness(method, a, b));
  const misses = ranked.filter(({ candidate }) => candidate.matches.every((kind) => kind === "specialized"));
  const unexplained = misses.filter(({ candidate }) => candidate.verdict !== "vacuous").slice(MOST_MISSES_EXPLAINED);
  const candidates = await inParallel(ranked, width, async (each) =>
    each.candidate.verdict === "vacuous" || unexplained.includes(each) ? each.candidate : withStandIn(verifier, each),
  );
  candidates.sort(byStrength);
  const isFound = candidates.some(({ verdict, standsIn }) => verdict === "match" && standsIn === "yes");
  const isOpen = candidates.some(
    ({ verdict, standsIn }) => standsIn === "unknown" || (verdict === "unknown" && standsIn !== "no"),
  );
  const verdict = isFound ? "found" : isOpen ? "unknown" : "not found";
  return { ...heading, verdict, examined: others.length, candidates };
}

/** Anything would match a query that nothing can meet. */
async function refusalOf(
  verifier: Verifier,
  query: Side,
): Promise<Pick<QueryResult, "verdict" | "reason"> | undefined> {
  const { header } = query;
  try {
    if (verifier.contracts.methods.of(header).modelPrograms.length > 0)
      throw new Unsupported("a model program in a query");
    if (!(await isVacuous(verifier, inPlace(query, query, header.owner)))) return undefined;
    return { verdict: "vacuous", reason: "No call can meet its precondition and return as it promises." };
  } catch (problem) {
    verifier.limits.signal?.throwIfAborted();
    return { verdict: "unknown", reason: stoppedBy(problem).message };
  }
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

function fittingOf(contracts: Contracts, original: Side, method: MethodSymbol): Fitting {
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
      if (!mapping || fits.length === MOST_MAPPINGS) return { method, fits, isCapped: true };
      fits.push({ ...pairing, comparison: { wanted: pairing.query, offered: offered(), mapping } });
    }
  }
  return { method, fits, isCapped: false };
}

async function bestOf(verifier: Verifier, { method, fits, isCapped }: Fitting): Promise<Judged[]> {
  const judged: Judged[] = [];
  for (const fit of fits) {
    judged.push({ candidate: await candidateOf(verifier, method, fit), comparison: fit.comparison });
    if (judged.at(-1)?.candidate.matches[0] === MATCH_KINDS[0]) return judged.slice(-1);
  }
  const [best] = judged.sort((a, b) => byStrength(a.candidate, b.candidate));
  if (!best || !isCapped) return best ? [best] : [];
  const { verdict, matches } = best.candidate;
  const capped = {
    verdict: verdict === "match" ? verdict : "unknown",
    reason: `Only the first ${fits.length} mappings were tried.`,
    unknown: MATCH_KINDS.filter((kind) => !matches.includes(kind)),
  } as const;
  return [{ ...best, candidate: { ...best.candidate, ...capped } }];
}

async function candidateOf(
  verifier: Verifier,
  method: MethodSymbol,
  { query, paired, comparison }: Fit,
): Promise<Candidate> {
  const { span } = method;
  const described = (found: Pick<Candidate, "verdict" | "reason" | "matches" | "unknown">): Candidate => ({
    signature: signatureOf(method),
    ...(span && !span.file.isStock && { location: locationOf(span) }),
    ...found,
    call: callText(query, method, comparison.mapping),
    paired,
    obstacles: [],
  });
  try {
    const { isWritten, modelPrograms } = verifier.contracts.methods.of(method);
    if (!isWritten && modelPrograms.length > 0) throw new Unsupported("a contract that is only a model program");
    const { proved: matches, unknown, isVacuous } = await matchesOf(verifier, comparison);
    if (isVacuous) {
      const reason = "Under this mapping no call can meet the preconditions and return as promised.";
      return described({ verdict: "vacuous", reason, matches, unknown });
    }
    if (matches.length > 0) return described({ verdict: "match", matches, unknown });
    if (unknown.length === 0) return described({ verdict: "none", matches, unknown });
    return described({
      verdict: "unknown",
      reason: "The solver found neither a proof nor a sure counterexample.",
      matches,
      unknown,
    });
  } catch (problem) {
    verifier.limits.signal?.throwIfAborted();
    return described({ verdict: "unknown", reason: stoppedBy(problem).message, matches: [], unknown: MATCH_KINDS });
  }
}

async function withStandIn(verifier: Verifier, { candidate, comparison }: Judged): Promise<Candidate> {
  const { isWritten, modelPrograms } = verifier.contracts.methods.of(comparison.offered.header);
  if (!isWritten && modelPrograms.length > 0) return candidate;
  const obstacles = await standInObstacles(verifier, comparison, { checksDefinedness: true });
  const isRefuted = obstacles.some(({ counterexample }) => counterexample?.confirmed);
  return { ...candidate, standsIn: obstacles.length === 0 ? "yes" : isRefuted ? "no" : "unknown", obstacles };
}

function byStrength(a: Candidate, b: Candidate): number {
  const strength = ({ matches: [strongest] }: Candidate): number => (strongest ? MATCH_KINDS.indexOf(strongest) : 0);
  return (
    VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) ||
    strength(a) - strength(b) ||
    ANSWERS.indexOf(a.standsIn) - ANSWERS.indexOf(b.standsIn)
  );
}

/** The user's own methods first, then those of the query's name, then those that need no conversion. */
function byNearness(query: MethodSymbol, a: Judged, b: Judged): number {
  const distance = ({ comparison: { offered, mapping } }: Judged): number =>
    (offered.header.owner.fromSource ? 0 : 4) +
    (offered.header.name === query.name ? 0 : 2) +
    ([...mapping.args, mapping.result].some((each) => each?.kind === "convert") ? 1 : 0);
  return distance(a) - distance(b);
}

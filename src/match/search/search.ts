import { inParallel } from "../../common/in-parallel.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { signatureOf } from "../../lower/rules/signatures.js";
import type { ProofLimits } from "../../prove/outcome.js";
import { type Candidate, MATCH_KINDS, type QueryResult } from "../../report/match-results.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { locationOf } from "../../workspace/locations.js";
import type { Verifier } from "../../workspace/verifier.js";
import { stoppedBy } from "../obstacles.js";
import { type Comparison, inPlace, type Side } from "../sides.js";
import { standInObstacles } from "../stand-in.js";
import { conjunctsMet, isVacuous, matchesOf } from "./claims.js";
import { type Fit, type Fitting, fittingOf } from "./fitting.js";
import { callText } from "./signatures.js";

/** A counterexample costs more than a refutation, and the tenth says little. */
const MOST_MISSES_EXPLAINED = 5;

const VERDICTS: readonly Candidate["verdict"][] = ["match", "unknown", "vacuous", "none"];
const ANSWERS: readonly Candidate["standsIn"][] = ["yes", "unknown", "no", undefined];

interface Judged {
  readonly candidate: Candidate;
  readonly comparison: Comparison;
  /** Its other mappings that are good enough to stand in, if their frames and exceptions let them. */
  readonly others?: readonly Judged[];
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
  const ranked = judged.flat().sort((a, b) => byStrength(a.candidate, b.candidate));
  const isStrong = ({ candidate }: Judged): boolean => candidate.matches.some((kind) => kind !== "specialized");
  const misses = ranked.filter((each) => !isStrong(each) && each.candidate.verdict !== "vacuous");
  const near = await nearestOf(verifier, width, method, misses);
  const candidates = await inParallel([...new Set([...near, ...ranked])], width, async (each) => {
    if (isStrong(each)) return withStandIn(verifier, each);
    return near.includes(each)
      ? withStandIn({ ...verifier, limits: { ...verifier.limits, ...sifting(verifier, true) } }, each)
      : each.candidate;
  });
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
    if (!(await isVacuous(verifier, inPlace(query, query, header.owner), sifting(verifier, true)))) return undefined;
    return { verdict: "vacuous", reason: "No call can meet its precondition and return as it promises." };
  } catch (problem) {
    if (!(problem instanceof Unsupported)) throw problem;
    return { verdict: "unknown", reason: stoppedBy(problem).message };
  }
}

async function bestOf(verifier: Verifier, { method, fits, isCapped }: Fitting): Promise<Judged[]> {
  const judged: Judged[] = [];
  for (const fit of fits)
    judged.push({ candidate: await candidateOf(verifier, method, fit), comparison: fit.comparison });
  const [first, ...rest] = judged.sort((a, b) => byStrength(a.candidate, b.candidate));
  if (!first) return [];
  const best = { ...first, others: rest.filter(({ candidate }) => candidate.matches.includes("generalized")) };
  if (!isCapped || best.candidate.matches[0] === MATCH_KINDS[0]) return [best];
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
    const {
      proved: matches,
      unknown,
      isVacuous,
    } = await matchesOf(verifier, comparison, sifting(verifier, method.owner.fromSource));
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
    const obstacle = stoppedBy(problem);
    const found = described({ verdict: "unknown", reason: obstacle.message, matches: [], unknown: MATCH_KINDS });
    return { ...found, obstacles: [obstacle] };
  }
}

async function withStandIn(verifier: Verifier, { candidate, comparison, others = [] }: Judged): Promise<Candidate> {
  // What stopped the matches would stop this too.
  if (candidate.obstacles.length > 0) return { ...candidate, standsIn: "unknown" };
  const obstacles = await standInObstacles(verifier, comparison, { checksDefinedness: true });
  for (const other of obstacles.length > 0 ? others : []) {
    const alternative = await withStandIn(verifier, other);
    if (alternative.standsIn === "yes") return alternative;
  }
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

/** Those of the user's own or of the query's name, and those that meet a part of the postcondition; the most first. */
async function nearestOf(
  verifier: Verifier,
  width: number,
  query: MethodSymbol,
  misses: readonly Judged[],
): Promise<Judged[]> {
  const isRelated = ({ comparison: { offered } }: Judged): boolean =>
    offered.header.owner.fromSource || offered.header.name === query.name;
  if (misses.length <= MOST_MISSES_EXPLAINED && misses.every(isRelated)) return [...misses];
  const scored = await inParallel(misses, width, async (miss) => {
    // What cannot be lowered has been reported as unknown already.
    const met = await conjunctsMet(verifier, miss.comparison).catch(() => 0);
    return { miss, score: 2 * met + Number(isRelated(miss)) };
  });
  const near = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  return near.slice(0, MOST_MISSES_EXPLAINED).map(({ miss }) => miss);
}

/** Most hard questions are about methods that nobody wants. A `timeout` asks for the full search all the same. */
function sifting({ limits }: Verifier, isThorough: boolean): ProofLimits {
  if (limits.timeoutSeconds !== undefined) return {};
  return isThorough ? { workSeconds: 2 } : { workSeconds: 1, search: "screening" };
}

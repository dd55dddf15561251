import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { packageRoot } from "../../common/package-root.js";
import { caseExpressions } from "../../contracts/cases.js";
import type { Contracts } from "../../contracts/contracts.js";
import { calleesOf } from "../../contracts/trees.js";
import { search } from "../../match/search/search.js";
import type { MatchResult, QueryResult } from "../../report/match-results.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { analyse } from "../analysis.js";
import { type Input, InputError, pathOf, readInputs, refuseBoogie } from "../inputs.js";
import { problemOf } from "../locations.js";
import { matchesAny } from "../patterns.js";
import { methodIdentity } from "../unit-identity.js";
import { verifierFor } from "../verification.js";
import { declaredClasses } from "./declared-classes.js";
import type { MatchOptions } from "./options.js";
import { JAVA_ONLY, lateProblems, type Solvers, withSolvers } from "./proving.js";

export function matchInputs(queries: readonly Input[], options: MatchOptions): Promise<MatchResult> {
  return withSolvers(options, (solvers) => matchOn(solvers, queries, options));
}

export async function matchOn(
  { prover, width }: Solvers,
  inputs: readonly Input[],
  options: MatchOptions,
): Promise<MatchResult> {
  const { in: among = [], jdk, encoding } = options;
  if (among.length === 0 && !jdk) throw new RangeError("match needs candidates: set `in` or `jdk`");
  const all = [...inputs, ...among];
  refuseBoogie(all, JAVA_ONLY);
  const analysis = analyse(all, options);
  const { contracts, units = [] } = analysis;
  const problems = analysis.diagnostics.map(problemOf);
  if (!contracts) return { ok: false, problems, queries: [] };
  const classesOf = (given: readonly Input[]): ClassSymbol[] => {
    const paths = new Set(readInputs(given, encoding).files.map(({ path }) => resolve(path)));
    return declaredClasses(
      contracts.program,
      units.filter(({ file }) => paths.has(resolve(file.path))),
    );
  };
  const asked = queriesIn(contracts, classesOf(inputs), options);
  if (asked.length === 0) {
    const which = options.methods ? `that matches ${options.methods.join(";")}` : "with a contract";
    throw new InputError(pathOf(inputs[0]), `no method ${which} to use as a query`);
  }
  const own = classesOf(among).flatMap((owner) =>
    owner.methods.filter((each) => isCallable(each) && !asked.includes(each)),
  );
  const candidates = [...new Set([...own, ...(jdk ? jdkMethods(contracts) : [])])];
  const verifier = verifierFor(contracts, prover, options);
  const onProgress = (done: number, total: number, method: string): void =>
    options.onProgress?.({ done, total, method });
  const queries: QueryResult[] = [];
  for (const query of asked) queries.push(await search({ verifier, width, onProgress }, query, candidates));
  const late = lateProblems(analysis);
  if (late.length > 0) return { ok: false, problems: [...problems, ...late], queries: [] };
  return { ok: queries.every(({ verdict }) => verdict === "found"), problems, queries };
}

/** The methods with contracts, other than those that only serve to state the others'. */
function queriesIn({ methods }: Contracts, classes: readonly ClassSymbol[], options: MatchOptions): MethodSymbol[] {
  const declared = classes.flatMap((owner) => owner.methods).filter((each) => !each.isImplicit);
  const { methods: patterns } = options;
  if (patterns) return declared.filter((each) => matchesAny(methodIdentity(each.owner, each), patterns));
  const specified = declared.filter((each) => isCallable(each) && methods.of(each).isWritten);
  const used = new Set(
    specified.flatMap((user) =>
      calleesOf(methods.of(user).cases.flatMap(caseExpressions)).filter((each) => each !== user),
    ),
  );
  return specified.filter((each) => !used.has(each));
}

function isCallable({ kind, modifiers, owner, isImplicit }: MethodSymbol): boolean {
  if (kind === "method") return !modifiers.has("model") && !(isImplicit && owner.kind !== "record");
  const isBuildable = !owner.modifiers.has("abstract") && owner.kind !== "enum";
  return isBuildable && !isImplicit && !modifiers.has("model");
}

function jdkMethods({ program }: Contracts): MethodSymbol[] {
  const files = readdirSync(join(packageRoot(), "specs", "java"), { recursive: true, encoding: "utf8" });
  const names = files.flatMap((file) =>
    file.endsWith(".jml") ? `java.${file.slice(0, -4).replace(/[\\/]/g, ".")}` : [],
  );
  return names
    .sort()
    .flatMap((name) => program.findClass(name) ?? [])
    .filter((owner) => owner.visibility === "public")
    .flatMap((owner) => owner.methods.filter((each) => each.visibility === "public" && isCallable(each)));
}
